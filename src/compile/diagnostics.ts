import { EXAMPLE_FILE } from "./program.js";

export interface Diagnostic {
  isError: boolean;
  message: string;
  /** The option that controls it, without `-W`: `format`. */
  option: string | undefined;
  /** Where in the example it arose, even if it lies in a header's macro. */
  place: { line: number; column: number } | undefined;
  /** A note points at a declaration outside the example. */
  citesOtherFile: boolean;
}

const LINE =
  /^(.+?):(\d+):(?:(\d+):)? (fatal error|error|warning|note): (.*?)(?: \[-W(?:error[=,](?:-W)?)?([\w-]+)=?\d?\])?$/;

/** Reads what gcc and clang print. */
export function readDiagnostics(output: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const text of output.split(/\r?\n/)) {
    const [, file, line, column = 1, level, message = "", option] = LINE.exec(text.slice(0, 2000)) ?? [];
    if (!level) continue;
    const place = file === EXAMPLE_FILE ? { line: Number(line), column: Number(column) } : undefined;
    const last = diagnostics.at(-1);
    if (level !== "note") {
      diagnostics.push({ isError: level !== "warning", message, option, place, citesOtherFile: false });
    } else if (last && message.startsWith("in expansion of macro")) last.place ??= place;
    else if (last && !place) last.citesOtherFile = true;
  }
  return diagnostics;
}
