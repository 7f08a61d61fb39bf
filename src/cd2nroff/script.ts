import { writePage } from "./body.js";
import { type Diagnostic, errorAt } from "./diagnostic.js";
import { Refusal, readScriptHeader } from "./header.js";

export interface ScriptResult {
  /** Undefined after a fatal error. */
  page: { roff: string; title: string; section: string } | undefined;
  diagnostics: Diagnostic[];
  status: number;
}

/** Converts one file as curl's script does. `bytes` and the roff hold one byte in each character. */
export function runScript(fileName: string, bytes: string, date: string): ScriptResult {
  const lines = bytes.split(/\r?\n/);
  const endsWithNewline = lines.at(-1) === "";
  if (endsWithNewline) lines.pop();
  const diagnostics: Diagnostic[] = [];
  try {
    const { meta, headerEnd } = readScriptHeader(lines, diagnostics);
    const input = { fileName, meta, lines, headerEnd, endsWithNewline, referencePrefixes: ["curl"] };
    const roff = writePage(input, date, diagnostics);
    // The script's count wraps at 256, which would pass a page with that many errors.
    const status = Math.min(255, diagnostics.filter(({ level }) => level === "ERROR").length);
    return { page: { roff, title: meta.title, section: meta.section }, diagnostics, status };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return {
      page: undefined,
      diagnostics: [...diagnostics, errorAt(error.line, error.message)],
      status: error.status,
    };
  }
}
