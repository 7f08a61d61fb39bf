import { glyph, PREDEFINED_STRINGS } from "./glyphs.js";
import { addPieces, type Located, type Piece, type Place, standingAt } from "./origin.js";
import { type Font, type Span, textOf } from "./outline.js";

const FONTS = new Map<string, Font>(
  Object.entries({ R: "R 1", I: "I 2", B: "B 3 CB VB", BI: "BI 4 CBI VBI", C: "C CW CR CO CI V VI" }).flatMap(
    ([font, names]) => names.split(" ").map((name) => [name, font as Font]),
  ),
);

/** roff remembers one previous font. */
export class Fonts {
  private previous: Font;

  constructor(public current: Font = "R") {
    this.previous = current;
  }

  /** Whether the name is a font's. */
  select(name: string): boolean {
    const font = name === "P" || name === "" ? this.previous : FONTS.get(name);
    if (font) [this.previous, this.current] = [this.current, font];
    return font !== undefined;
  }
}

/** Escapes of one character that mean what they say. */
const PLAIN = new Map(
  Object.entries({ "\\": "\\", e: "\\", "-": "-", ".": ".", _: "_", "`": "`", "'": "´", " ": " ", "~": " " }),
);
const INVISIBLE = "&)%:|^/,cp{}";
/** By how their argument is written: `x`, `(xx` or `[name]`; or between two of any character. */
const NAMED = "fFgkmMnOVY*$";
const DELIMITED = "AbBCDhHlLNoRSvwxXZ";
/** These take a measure, so nothing that could be part of one delimits it. */
const MEASURED = "hHlLSvx";
const NO_DELIMITER = /[ %&(-:<=>]/;
const SIZE = /[-+]?(?:\([-+]?\d\d|\[[^\]]{0,20}\]|'[^']{0,20}'|(?<![-+])[123]\d|\d)/y;

interface Escape {
  /** The character after the backslash. */
  kind: string;
  argument: string;
  end: number;
}

/** An argument that is never closed runs to the end of the line. */
function upTo(closer: string, text: string, start: number): Omit<Escape, "kind"> {
  const end = text.indexOf(closer, start);
  return end < 0 ? { argument: "", end: text.length } : { argument: text.slice(start, end), end: end + 1 };
}

function nameAt(text: string, at: number): Omit<Escape, "kind"> {
  if (text[at] === "[") return upTo("]", text, at + 1);
  const [start, end] = text[at] === "(" ? [at + 1, at + 3] : [at, at + 1];
  return { argument: text.slice(start, end), end };
}

/** In C's `\n\n`, each register names the one before it. */
function registerAt(text: string, start: number): Omit<Escape, "kind"> {
  let at = start;
  while (text.startsWith("\\n", at)) at += 2;
  return nameAt(text, /[+-]/.test(text.charAt(at)) ? at + 1 : at);
}

function escapeAt(text: string, at: number): Escape {
  const kind = text.charAt(at + 1);
  const next = at + 2;
  if (kind === "") return { kind, argument: "", end: next };
  if (kind === "(" || kind === "[") return { kind, ...nameAt(text, at + 1) };
  if (kind === "n") return { kind, ...registerAt(text, next) };
  if (NAMED.includes(kind)) return { kind, ...nameAt(text, next) };
  if (kind === "C" && text[next] !== "'") return { kind, argument: "", end: next };
  if (kind === "N" && text[next] !== "'")
    return { kind, argument: "", end: next + (/\d/.test(text.charAt(next)) ? 1 : 2) };
  if (MEASURED.includes(kind) && NO_DELIMITER.test(text.charAt(next)))
    return { kind, argument: "", end: next + 1 };
  if (DELIMITED.includes(kind)) return { kind, ...upTo(text.charAt(next), text, next + 1) };
  if (kind !== "s") return { kind, argument: "", end: kind === "z" ? next + 1 : next };
  SIZE.lastIndex = next;
  const size = SIZE.exec(text)?.[0] ?? "";
  return { kind, argument: size, end: next + (size.length || 1) };
}

/** `\fp` for `\fP`. Before a letter, it may be the start of a word that lost its font's name. */
function endsFontInLowerCase(name: string, next: string, fonts: Fonts): boolean {
  return (name === "p" || name === "r") && fonts.current !== "R" && !/\w/.test(next);
}

/** What an escape prints, or undefined for one that is unknown, out of place or beyond markdown. */
function meaningOf(
  { kind, argument, end }: Escape,
  text: string,
  fonts: Fonts,
  hasMotions: boolean,
): string | undefined {
  const isWellQuoted = text[end - 1] === "'";
  switch (kind) {
    case "f":
      return fonts.select(
        endsFontInLowerCase(argument, text.charAt(end), fonts) ? argument.toUpperCase() : argument,
      )
        ? ""
        : undefined;
    case "(":
    case "[":
    case "C":
      return glyph(argument);
    case "N":
      return glyph(`char${argument}`);
    case "*":
      return PREDEFINED_STRINGS.get(argument);
    case "s":
      return argument ? "" : undefined;
    case "m":
    case "M":
    case "F":
      return text[end - 1] === "]" || /^[CTP]$/.test(argument) ? "" : undefined;
    case "h":
      return !isWellQuoted ? undefined : /^\+?0*[1-9]/.test(argument) ? " " : "";
    case "v":
    case "X":
      return isWellQuoted ? "" : undefined;
    case "u":
    case "d":
      return hasMotions ? "" : undefined;
    case "0":
      // A space as wide as a digit, unless it is C's '\0'.
      return /['"]/.test(text.charAt(end)) ? undefined : " ";
    default:
      return PLAIN.get(kind) ?? (kind !== "" && INVISIBLE.includes(kind) ? "" : undefined);
  }
}

/** What formatters make of such an escape. */
function accidentOf({ kind, argument }: Escape): string {
  if ((kind === "n" && argument !== "") || kind === "B") return "0";
  if (kind === "0") return " ";
  return `${NAMED}${DELIMITED}([adrstuz!?`.includes(kind) ? "" : kind;
}

/** An escape that is unknown, out of place or beyond this reader. */
export interface BadEscape {
  written: string;
  /** What formatters print for it. */
  shown: string;
  place: Place;
}

export interface Decoded {
  spans: Span[];
  /** It ends in `\c`, so the next text follows with no space. */
  joinsNext: boolean;
}

/** The text that roff prints. Each escape that is not understood goes to `complain`. */
export function decodeText(source: Located, fonts: Fonts, complain: (bad: BadEscape) => void): Decoded {
  const { text } = source;
  const spans: (Span & { pieces: Piece[] })[] = [];
  const add = (from: Located, start: number, end: number): void => {
    if (start >= end) return;
    let span = spans.at(-1);
    if (span?.font !== fonts.current) {
      span = { text: "", font: fonts.current, pieces: [] };
      spans.push(span);
    }
    span.text += from.text.slice(start, end);
    addPieces(span.pieces, from, start, end);
  };
  const hasMotions = text.includes("\\u") && text.includes("\\d");
  let offset = 0;
  let joinsNext = false;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", offset)) {
    add(source, offset, at);
    const sequence = escapeAt(text, at);
    const meaning = meaningOf(sequence, text, fonts, hasMotions);
    const shown = meaning ?? accidentOf(sequence);
    if (meaning === undefined)
      complain({ written: text.slice(at, sequence.end), shown, place: source.origin(at) });
    add(standingAt(shown, source.origin(at)), 0, shown.length);
    offset = sequence.end;
    joinsNext = sequence.kind === "c" && /^(?:\\f.|\\&| ){0,8}$/.test(text.slice(offset, offset + 25));
  }
  if (!joinsNext) add(source, offset, text.length);
  return { spans, joinsNext: joinsNext || /(?<!\\)\\c\\f.$/.test(text) };
}

export function printedText(text: string): string {
  return textOf(decodeText(standingAt(text, 0), new Fonts(), () => {}));
}
