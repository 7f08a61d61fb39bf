import { growthLimit, growthMessage } from "../document/budget.js";
import { PLACEHOLDERS, placeholderGrowth } from "../document/generated-sections.js";
import { writePage } from "./body.js";
import { type Diagnostic, errorAt } from "./diagnostic.js";
import { Refusal, readScriptHeader } from "./header.js";

export interface ScriptResult {
  /** Undefined after a fatal error. */
  page: { roff: string; title: string; section: string } | undefined;
  diagnostics: Diagnostic[];
  status: number;
}

/** After the second line that starts with `---`, or else at the end. */
function startOfBody(text: string): number {
  const opening = text.startsWith("---") ? 0 : text.indexOf("\n---");
  const closing = opening < 0 ? -1 : text.indexOf("\n---", opening + 1);
  return (closing >= 0 && text.indexOf("\n", closing + 1) + 1) || text.length;
}

/** Converts one file as curl's script does. `bytes` and the roff hold one byte in each character. */
export function runScript(fileName: string, bytes: string, date: string): ScriptResult {
  const text = bytes.includes("\r") ? bytes.replaceAll("\r\n", "\n") : bytes;
  const start = startOfBody(text);
  const lines = text.slice(0, start).split("\n");
  if (lines.at(-1) === "") lines.pop();
  const diagnostics: Diagnostic[] = [];
  try {
    const { meta, headerEnd } = readScriptHeader(lines, diagnostics);
    const limit = growthLimit(text.length);
    if (placeholderGrowth(text, meta) > limit)
      throw new Refusal(headerEnd, growthMessage(PLACEHOLDERS, limit));
    const input = { fileName, meta, body: text.slice(start), headerEnd, referencePrefixes: ["curl"] };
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
