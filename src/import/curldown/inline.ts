import { folded, spanText } from "../../read/roff/outline.js";
import { codeSpan } from "../../render/code-span.js";
import {
  type Closers,
  escapeAll,
  escapeText,
  guardAddresses,
  PUNCTUATION,
  type Surroundings,
} from "./escape.js";
import { type Font, type Span, type TextLine, touches } from "./lines.js";

export interface InlineStyle {
  /** In lower case. A reference that holds one of these is set in italics without any marks. */
  referencePrefixes: readonly string[];
  /** Prefer what cd2nroff reads too, even where it is plainer than the roff. */
  suitsCd2nroff: boolean;
  /** Whether backticks give italics, and so can stand in for stars. */
  isCodeItalic: boolean;
  /** Lines of the roff whose stars were misread. Their fonts are given as backticks and tags. */
  starlessLines: ReadonlySet<number>;
  /** Escape all punctuation and give fonts as tags: ugly, but never misread. */
  isCareful: boolean;
}

const MARKS: Record<Font, string> = { R: "", I: "*", B: "**", BI: "***", C: "", escaped: "" };
const TAGS: Record<Font, [string, string]> = {
  R: ["", ""],
  I: ["<i>", "</i>"],
  B: ["<b>", "</b>"],
  BI: ["<b><i>", "</i></b>"],
  C: ["<code>", "</code>"],
  escaped: ["", ""],
};
const ADDRESS = /^(?:https?|ftps?):\/\/[^\s<>\\]+$/;
const MAILBOX = /^\w[\w.+-]{0,63}@[a-z\d]+(?:[.-][a-z\d]+){1,8}$/i;
const BRACKETED_ADDRESS = /<((?:https?|ftps?):\/\/[^\s<>\\]+|[\w.+-]+@[A-Za-z\d.-]+)>/;

/** Most lines have no mark and no odd space, and are written as they are. */
const NEEDS_CARE = /[\\`<>*_~\]&]|[^\S ]|^ | $| {2}/;

/** Stars around these would be read as C's or a glob's. */
const PATH_OR_SIGN = /^[./].*[./]$|^[^\p{L}\p{N}]*$/u;

/** Text to be escaped between its marks, or finished markdown. */
interface Piece {
  open: string;
  text: string;
  close: string;
}

function isOwnReference(text: string, { referencePrefixes }: InlineStyle): boolean {
  return (
    /^\w[\w.-]*\(3\)$/.test(text) && referencePrefixes.some((prefix) => text.toLowerCase().includes(prefix))
  );
}

/** Single spaces, none at either end or at the edge of a font, and one span for each stretch of a font. */
function tidied(spans: readonly Span[], style: InlineStyle): Span[] {
  const result: Span[] = [];
  let isSpaceDue = false;
  const add = (span: Span): void => {
    const last = result.at(-1);
    const space = isSpaceDue && last ? " " : "";
    isSpaceDue = false;
    if (last?.font === span.font && last.url === undefined && span.url === undefined)
      last.text += space + span.text;
    else {
      if (space && last?.font === "R" && last.url === undefined) last.text += space;
      else if (space && span.font === "R" && span.url === undefined) span.text = space + span.text;
      else if (space) result.push({ text: space, font: "R" });
      result.push(span);
    }
  };
  for (const [index, span] of spans.entries()) {
    const text = span.text.replace(/\s{2,}|[^\S ]/g, " ");
    const core = text.trim();
    const section = style.suitsCd2nroff && spans[index + 1]?.text.startsWith("(3)") ? "(3)" : "";
    const isBare = (span.font === "I" || style.suitsCd2nroff) && isOwnReference(core + section, style);
    // cd2nroff cannot escape a star, so that of a pointer type goes outside the marks.
    const star = style.suitsCd2nroff && span.font === "B" ? /^(.*\w)( ?\*+)$/.exec(core) : null;
    isSpaceDue ||= text.startsWith(" ");
    if (core !== "" || span.url !== undefined)
      add({ text: star?.[1] ?? core, font: isBare ? "R" : span.font, url: span.url });
    if (star?.[2]) add({ text: star[2], font: "R" });
    isSpaceDue ||= text.endsWith(" ");
  }
  return result;
}

/** CommonMark takes stars for emphasis only if no letter stands outside them where punctuation stands inside. */
function flanks(inside: string, outside: string): boolean {
  // GitHub looks past a tilde, which may be a mark of its own.
  if (outside === "*" || inside === "~" || outside === "~") return false;
  return !PUNCTUATION.test(inside) || !/[^\s\p{P}\p{S}]/u.test(outside);
}

function linkPiece({ text, url = "" }: Span, style: InlineStyle): Piece {
  const label = folded(text);
  const isMailbox = MAILBOX.test(url);
  if (style.suitsCd2nroff || style.isCareful || !(isMailbox || ADDRESS.test(url)) || /[[\]]/.test(label)) {
    return { open: "", text: spanText({ text: label, url }), close: "" };
  }
  if (isMailbox || label === "" || label === url || /[()&]/.test(url))
    return { open: "", text: label && `${label} `, close: `<${url}>` };
  return { open: "[", text: label, close: `](${url})` };
}

function fontPiece(
  { text, font }: Span,
  before: string,
  next: Span | undefined,
  allowsStars: boolean,
  style: InlineStyle,
): Piece {
  const tagged = { open: TAGS[font][0], text, close: TAGS[font][1] };
  if (font === "R" || style.isCareful) return tagged;
  if (font === "escaped") return { open: "", text: "", close: escapeAll(text) };
  const after = next?.url === undefined ? (next?.text.charAt(0) ?? "") : "a";
  // Of two spans that touch, the italic one takes backticks.
  const abuts = next !== undefined && next.font !== "R" && next.font !== "escaped";
  const fits = allowsStars && flanks(text.charAt(0), before) && flanks(text.slice(-1), abuts ? "`" : after);
  const isPlainItalic =
    !abuts &&
    !/[*\\<>]/.test(text) &&
    !PATH_OR_SIGN.test(text) &&
    (!style.suitsCd2nroff || /^\w.*[\w)]$/.test(text));
  const hasStar = style.suitsCd2nroff && text.includes("*");
  if (font === "C" || hasStar || (font === "I" && !(fits && isPlainItalic))) {
    const isSpannable =
      (font === "C" || style.isCodeItalic) &&
      before !== "`" &&
      !/\\[<>]/.test(text) &&
      !(style.suitsCd2nroff && text.includes("\\"));
    if (isSpannable) return { open: "", text: "", close: codeSpan(text) };
    if (font === "C" || abuts) return tagged;
  }
  if (fits) return { open: MARKS[font], text, close: MARKS[font] };
  return style.suitsCd2nroff ? { open: "", text, close: "" } : tagged;
}

function piecesOf(line: TextLine, style: InlineStyle): Piece[] {
  // GitHub would take the backslash of an escaped `>` for part of the address.
  const mayHaveLinks = !style.suitsCd2nroff && line.spans.some(({ text }) => /:\/\/|@/.test(text));
  const withLinks = !mayHaveLinks
    ? line.spans
    : line.spans.flatMap((span): Span | Span[] => {
        if (span.url !== undefined || (span.font !== "R" && !span.text.includes("://"))) return span;
        return span.text
          .split(BRACKETED_ADDRESS)
          .map((text, index) => (index % 2 ? { text: "", font: "R", url: text } : { text, font: span.font }));
      });
  const spans = tidied(withLinks, style);
  const allowsStars = !touches(line, style.starlessLines);
  let before = "";
  return spans.map((span, index) => {
    const piece =
      span.url === undefined
        ? fontPiece(span, before, spans[index + 1], allowsStars, style)
        : linkPiece(span, style);
    before = (piece.close || piece.text).slice(-1);
    return piece;
  });
}

/** The lines of one paragraph as markdown. Marks never span lines, since cd2nroff reads each alone. */
export function inlineLines(lines: readonly TextLine[], style: InlineStyle): string[] {
  const closers: Closers = new Set();
  const written = lines.toReversed().map((line) => {
    const [only, second] = line.spans;
    if (
      only?.font === "R" &&
      only.url === undefined &&
      !second &&
      !style.isCareful &&
      !NEEDS_CARE.test(only.text)
    )
      return only.text;
    const pieces = piecesOf(line, style);
    const parts: string[] = [];
    /** The start of what follows, as markdown. */
    let rest = "";
    let after = "";
    let hasLaterEmphasis = false;
    for (let index = pieces.length - 1; index >= 0; index--) {
      const { open, text, close } = pieces[index] as Piece;
      const previous = pieces[index - 1];
      const before = (open || previous?.close || previous?.text || "").slice(-1);
      const around: Surroundings = {
        before,
        after: close.charAt(0) || after,
        isInEmphasis: open.startsWith("*"),
        hasLaterEmphasis,
        suitsCd2nroff: style.suitsCd2nroff,
      };
      // Marks that follow a space pair with each other, and leave an earlier star alone.
      const outside = (previous?.close || previous?.text || " ").slice(-1);
      if (around.isInEmphasis && outside !== " ") closers.add("*");
      hasLaterEmphasis ||= around.isInEmphasis;
      let escaped = style.isCareful ? escapeAll(text) : escapeText(text, around, closers);
      if (!style.isCareful && !style.suitsCd2nroff) escaped = guardAddresses(escaped, close + rest);
      // `![` would start an image.
      const isBeforeLink = !style.isCareful && close === "" && pieces[index + 1]?.open === "[";
      parts.push(open + (isBeforeLink ? escaped.replace(/!$/, "\\!") : escaped) + close);
      after = (open || text || close).charAt(0);
      rest = (parts.at(-1) + rest).slice(0, 8);
    }
    return parts.reverse().join("");
  });
  return written.reverse();
}
