import type { Font, Run } from "../document/runs.js";

/** roff's font, and the one that `\fP` goes back to. */
export interface FontState {
  current: Font;
  previous: Font;
}

const NAME = String.raw`(?:\(..|\[[^\]\\]{0,64}\]|.)`;
/** One escape, with whatever it swallows. */
const ESCAPE = new RegExp(
  String.raw`\\(?:["#].*|[f*nFgkmMOVY$]${NAME}|\(.{0,2}|\[[^\]]*\]?|s[+-]?\d|[AbBCDhHlLNoRSvwxXZ](.).*?(?:\1|$)|.|$)`,
  "gs",
);
const GLYPHS: Record<string, string> = { "(aq": "'", "(dq": '"', "(bu": "•", "(em": "—", e: "\\", "'": "´" };
const FONTS: Record<string, Font> = { fB: "B", fI: "I", fR: "R" };

function shownBy(sequence: string): string {
  if (sequence in GLYPHS) return GLYPHS[sequence] ?? "";
  if (/^n./.test(sequence)) return "0";
  if (/^[ 0~]$/.test(sequence)) return " ";
  return sequence.length !== 1 || /[!"#%&),/:?^{|}*([acdnprtuz]/.test(sequence) ? "" : sequence;
}

/** What a formatter prints for a line of text that the script wrote. */
export function readRoffText(roff: string, fonts: FontState, line: number): Run[] {
  const runs: Run[] = [];
  const add = (text: string): void => {
    if (text) runs.push({ text, font: fonts.current, line, column: 1 });
  };
  let offset = 0;
  for (const match of roff.matchAll(ESCAPE)) {
    add(roff.slice(offset, match.index));
    offset = match.index + match[0].length;
    const sequence = match[0].slice(1);
    const font = sequence === "fP" ? fonts.previous : FONTS[sequence];
    if (font) [fonts.previous, fonts.current] = [fonts.current, font];
    else add(shownBy(sequence));
  }
  add(roff.slice(offset));
  return runs;
}

export function romanFonts(): FontState {
  return { current: "R", previous: "R" };
}

/** A macro line's arguments. Inside quotes, `""` is a quote. */
export function readArguments(request: string): string[] {
  const text = request.replace(/^\S+/, "").replaceAll("\\\\", "\\");
  return [...text.matchAll(/"((?:[^"]+|"")*)"?|[^ ]+/g)].map(
    (match) => match[1]?.replaceAll('""', '"') ?? match[0],
  );
}

/** The text of a `.SH` or `.IP` line. An item's second argument is its width, and is not printed. */
export function readHeadingText(request: string): string {
  const words = readArguments(request);
  const roff = request.startsWith(".IP") ? (words[0] ?? "") : words.join(" ");
  return readRoffText(roff, romanFonts(), 0)
    .map((run) => run.text)
    .join("");
}
