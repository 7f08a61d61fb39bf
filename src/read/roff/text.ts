import { type Decoded, decodeText, Fonts } from "./escapes.js";
import { type Statement, splitArguments } from "./lines.js";
import type { Log } from "./log.js";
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
  private link: { line: number; url: string; label: string[] } | undefined;

  constructor(
    private readonly log: Log,
    private readonly deliver: (line: TextLine) => void,
  ) {}

  /** Whether the statement was text, or a macro that acts within text. */
  read(statement: Statement): boolean {
    const { line, text } = statement;
    if (statement.kind === "request") return this.readMacro(statement.name, text, line);
    const decoded = this.decode(text, line, this.nextFont ? new Fonts(this.nextFont) : this.fonts);
    if (!decoded.joinsNext) this.nextFont = undefined;
    this.add(decoded, line);
    return true;
  }

  /** Arguments of a heading or a tag, as one line. */
  argumentLine(words: readonly string[], line: number): TextLine {
    return { line, spans: this.decode(words.join(" "), line, new Fonts()).spans };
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

  private decode(text: string, line: number, fonts: Fonts): Decoded {
    return decodeText(text, fonts, (message) => this.log.error(line, message));
  }

  private readMacro(name: string, text: string, line: number): boolean {
    if (!IN_TEXT.test(name)) return false;
    const words = splitArguments(text);
    const [first = "", ...others] = words;
    const font = SINGLE_FONTS.get(name);
    if (font && words.length === 0) this.nextFont = font;
    else if (font) this.addParts([[words.join(" "), font]], line);
    else if (ALTERNATING_FONTS.has(name)) {
      this.addParts(
        words.map((word, index) => [word, name[index % 2] as Font]),
        line,
      );
    } else if (name === "MR")
      this.addParts([[`${first}(${others[0] ?? ""})${others.slice(1).join("")}`, "R"]], line);
    else if (name === "OP") {
      if (others.length > 1) this.log.notice(line, KEPT_SURPLUS);
      const value = others.map((word) => ` \\fI${word}`).join("");
      this.addParts([[`[\\fB${first}${value}\\fR]`, "R"]], line);
    } else if (name === "UR" || name === "MT") {
      this.closeLink([]);
      if (first !== "") this.link = { line, url: textOf(this.argumentLine([first], line)), label: [] };
      else this.log.error(line, `\`.${name}\` has no address. Add it on this line.`);
    } else if (name === "UE" || name === "ME") this.closeLink(words, line);
    else this.fonts.select(first);
    return true;
  }

  private addParts(parts: readonly [string, Font][], line: number): void {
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

  private closeLink(trailing: readonly string[], line = 0): void {
    const { link } = this;
    this.link = undefined;
    if (!link && trailing.length === 0) return;
    if (!link) this.log.notice(line, KEPT_SURPLUS);
    const after = this.decode(trailing.join(" "), line, new Fonts());
    const spans: Span[] = link ? [{ text: link.label.join("").trim(), font: "R", url: link.url }] : [];
    this.add({ ...after, spans: spans.concat(after.spans) }, link?.line ?? line);
  }

  private add({ spans, joinsNext }: Decoded, line: number): void {
    if (this.link) {
      this.link.label.push(textOf({ spans }), joinsNext ? "" : " ");
      return;
    }
    if (this.unfinished) for (const span of spans) this.unfinished.spans.push(span);
    else this.unfinished = { line, spans };
    if (!joinsNext) this.finishLine();
  }
}
