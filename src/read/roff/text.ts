import { reportEscape } from "./bad-escapes.js";
import { type Decoded, decodeText, Fonts } from "./escapes.js";
import { type Statement, splitArguments } from "./lines.js";
import type { Log } from "./log.js";
import { joined, type Located, type Piece, spaced, standingAt } from "./origin.js";
import { type Font, type Span, type TextLine, textOf } from "./outline.js";
import { ALTERNATING_FONTS } from "./requests.js";

const SINGLE_FONTS = new Map<string, Font>(
  Object.entries({ B: "B", SB: "B", I: "I", R: "R", SM: "R" } as const),
);

const KEPT_SURPLUS = "This macro has words that formatters left out. They are kept.";
const IN_TEXT = /^(?:[BIR]{1,2}|S[BM]|MR|OP|U[RE]|M[TE]|ft)$/;

/** Turns text lines, font macros and links into lines of spans, wherever they stand. */
export class TextReader {
  private fonts = new Fonts();
  /** The font of a macro with no arguments, which holds for the next line. */
  private nextFont: Font | undefined;
  /** A line that ended in `\c`. */
  private unfinished: TextLine | undefined;
  private link: { line: number; url: string; label: Piece[] } | undefined;

  constructor(
    private readonly log: Log,
    private readonly deliver: (line: TextLine) => void,
  ) {}

  /** Whether the statement was text, or a macro that acts within text. */
  read(statement: Statement): boolean {
    const { line } = statement;
    if (statement.kind === "request") return this.readMacro(statement.name, statement, line);
    const decoded = this.decode(statement, line, this.nextFont ? new Fonts(this.nextFont) : this.fonts);
    if (!decoded.joinsNext) this.nextFont = undefined;
    this.add(decoded, line);
    return true;
  }

  /** Arguments of a heading or a tag, as one line. */
  argumentLine(words: readonly Located[], line: number): TextLine {
    return { line, spans: this.decode(spaced(words), line, new Fonts()).spans };
  }

  /** Hands over what waits for more text. */
  finishLine(): void {
    const { unfinished } = this;
    this.unfinished = undefined;
    if (unfinished) this.deliver(unfinished);
  }

  /** A new paragraph ends a font or a link that was left open. */
  finishParagraph(): void {
    this.closeLink([]);
    this.finishLine();
    this.fonts = new Fonts();
    this.nextFont = undefined;
  }

  private decode(text: Located, line: number, fonts: Fonts): Decoded {
    return decodeText(text, fonts, (bad) => reportEscape(bad, line, this.log));
  }

  private readMacro(name: string, text: Located, line: number): boolean {
    if (!IN_TEXT.test(name)) return false;
    const words = splitArguments(text);
    const mark = (roff: string): Located => standingAt(roff, text.origin(0));
    const [first = mark(""), ...others] = words;
    const font = SINGLE_FONTS.get(name);
    if (font && words.length === 0) this.nextFont = font;
    else if (font) this.addParts([[spaced(words), font]], line);
    else if (ALTERNATING_FONTS.has(name)) {
      this.addParts(
        words.map((word, index) => [word, name[index % 2] as Font]),
        line,
      );
    } else if (name === "MR")
      this.addParts(
        [[joined([first, mark("("), ...others.slice(0, 1), mark(")"), ...others.slice(1)]), "R"]],
        line,
      );
    else if (name === "OP") {
      if (others.length > 1) this.log.notice(line, KEPT_SURPLUS);
      const value = others.flatMap((word) => [mark(" \\fI"), word]);
      this.addParts([[joined([mark("[\\fB"), first, ...value, mark("\\fR]")]), "R"]], line);
    } else if (name === "UR" || name === "MT") {
      this.closeLink([]);
      if (first.text !== "") this.link = { line, url: textOf(this.argumentLine([first], line)), label: [] };
      else this.log.error(line, `\`.${name}\` has no address. Add it on this line.`);
    } else if (name === "UE" || name === "ME") this.closeLink(words, line);
    else this.fonts.select(first.text);
    return true;
  }

  private addParts(parts: readonly [Located, Font][], line: number): void {
    const whole: Decoded = { spans: [], joinsNext: false };
    for (const [text, font] of parts) {
      const { spans, joinsNext } = this.decode(text, line, new Fonts(font));
      for (const span of spans) whole.spans.push(span);
      whole.joinsNext = joinsNext;
    }
    this.fonts = new Fonts();
    this.nextFont = undefined;
    this.add(whole, line);
  }

  private closeLink(trailing: readonly Located[], line = 0): void {
    const { link } = this;
    this.link = undefined;
    if (!link && trailing.length === 0) return;
    if (!link) this.log.notice(line, KEPT_SURPLUS);
    const after = this.decode(spaced(trailing), line, new Fonts());
    const spans: Span[] = link
      ? [
          {
            text: link.label
              .map(({ text }) => text)
              .join("")
              .trim(),
            font: "R",
            url: link.url,
            pieces: link.label,
          },
        ]
      : [];
    this.add({ ...after, spans: spans.concat(after.spans) }, link?.line ?? line);
  }

  private add({ spans, joinsNext }: Decoded, line: number): void {
    if (this.link) {
      const { label } = this.link;
      for (const { pieces = [] } of spans) for (const piece of pieces) label.push(piece);
      const last = label.at(-1);
      if (last && !joinsNext) label.push({ text: " ", place: last.place + last.text.length });
      return;
    }
    if (this.unfinished) for (const span of spans) this.unfinished.spans.push(span);
    else this.unfinished = { line, spans };
    if (!joinsNext) this.finishLine();
  }
}
