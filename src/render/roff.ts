import { splitReference } from "../document/references.js";
import { plainText } from "../document/runs.js";
import type { Block, Definitions, Document, Heading, List, Quote } from "../document/tree.js";
import { BANNER } from "./banner.js";
import { markerWidth, QUOTE_INDENT, RULE } from "./layout.js";
import { escapeArgument, escapeVerbatim, keepAscii, quoteArgument } from "./roff-escape.js";
import { cannotBeJustified } from "./roff-hyphenation.js";
import { filledStretches, proseLines } from "./roff-inline.js";
import { tableLines } from "./roff-table.js";

const LONG_LABEL = 50;

function headingLine(heading: Heading): string {
  const title = plainText(heading.content).trim();
  if (heading.kind === "section" && /^[A-Z ]+$/.test(title)) return `.SH ${title}`;
  const text = escapeArgument(title) || "\\&";
  if (heading.kind === "item") {
    // A label too long for its line is filled like any text.
    const label = text.length > LONG_LABEL ? keepAscii(text).replace(/[^ ]{4,}/g, "\\%$&") : keepAscii(text);
    return `.IP ${quoteArgument(label)}`;
  }
  // A hyphen between two words of a section's title is a true one.
  return `.SH ${text.replace(/(?<![\w-])-{1,2}\w[\w-]*|['`~^]/g, keepAscii)}`;
}

/**
 * Writes blocks. Formatters warn about a break with nothing after it, or straight after a heading, so
 * breaks wait in `due` until there is text to put behind them.
 */
class RoffWriter {
  /** A request, or "" for an empty line. */
  private due: string | undefined;

  /** `resume` is the request that goes back to the current item's indent, or "" outside any. */
  constructor(
    private readonly lines: string[],
    private resume: string,
    private afterHeading = false,
  ) {}

  write(blocks: readonly Block[]): void {
    for (const block of blocks) this.writeBlock(block);
    this.keepEmptyLines();
  }

  private writeBlock(block: Block): void {
    switch (block.kind) {
      case "section":
      case "item":
        this.keepEmptyLines();
        this.lines.push(headingLine(block));
        this.resume = block.kind === "item" ? ".IP" : "";
        this.afterHeading = true;
        break;
      case "outdent":
        this.due = this.afterHeading && this.resume === "" ? undefined : ".PP";
        this.resume = "";
        break;
      case "space":
        if (this.due === ".br") this.due = undefined;
        if (!this.afterHeading && !this.due) this.due = "";
        break;
      case "subheading":
        this.startApart();
        this.writeText(proseLines(block.content, "B"));
        this.due = ".br";
        break;
      case "paragraph": {
        const lines = proseLines(block.content, "R");
        this.writeText(cannotBeJustified(lines) ? `.na\n${lines}\n.ad` : lines);
        break;
      }
      case "verbatim":
        if (this.due === ".br") this.due = undefined;
        this.writeText(
          block.lines.length ? `.nf\n${escapeVerbatim(block.lines.join("\n"))}\n.fi` : ".nf\n.fi",
        );
        break;
      case "list":
      case "definitions":
        this.writeItems(block);
        break;
      case "quote":
        this.writeQuote(block);
        break;
      case "table":
        // tbl puts the space above it.
        if (this.due === "" || this.due === ".br") this.due = undefined;
        this.writeText(tableLines(block));
        this.due = "";
        break;
      case "rule":
        this.startApart();
        this.writeText("\\(em".repeat(RULE.length));
        this.due = "";
    }
  }

  private startApart(): void {
    if (!this.afterHeading && (this.due ?? ".br") === ".br") this.due = "";
  }

  /** An empty line before a heading is harmless, and cd2nroff writes it. */
  private keepEmptyLines(): void {
    if (this.due === "") this.writeDue();
    this.due = undefined;
  }

  private writeDue(): void {
    if (this.due !== undefined) this.lines.push(this.due);
    this.due = undefined;
  }

  private writeText(roff: string): void {
    if (roff === "") return;
    // A leading space breaks the line by itself.
    if (roff.startsWith(" ") && this.due === ".br") this.due = undefined;
    this.writeDue();
    // The page's name starts a line, so it needs no guard, and every indexer must be able to read it.
    this.lines.push(this.lines.at(-1) === ".SH NAME" ? roff.replace(/^\\%/, "") : roff);
    this.afterHeading = false;
  }

  private writeItems(list: List | Definitions): void {
    if (this.due !== ".PP") this.due = undefined;
    const width = markerWidth(list);
    this.writeText(this.resume ? ".RS" : ".RS 0");
    for (const item of list.items) {
      if ("term" in item)
        this.lines.push(`.TP ${width}`, filledStretches(item.term.content, "R").join(" ").trim() || "\\&");
      else this.lines.push(`.IP ${item.number || "\\(bu"} ${width}`);
      new RoffWriter(this.lines, `.IP "" ${width}`, true).write(item.blocks);
    }
    this.lines.push(".RE");
    this.due = this.resume || ".PP";
  }

  private writeQuote({ blocks }: Quote): void {
    const inside: string[] = [];
    new RoffWriter(inside, "", true).write(blocks);
    if (inside.length === 0) return;
    if (this.due?.startsWith(".IP")) this.due = "";
    this.startApart();
    const quote = `.RS ${QUOTE_INDENT}\n${inside.join("\n")}\n.RE`;
    this.writeText(this.resume ? `.RS\n${quote}\n.RE` : quote);
    this.due = this.resume || ".PP";
  }
}

function seeAlsoLine(entry: string, comma: string): string {
  if (/^\w+ \(\d\)$/.test(entry)) return `.BR \\%${entry}${comma}`;
  const reference = splitReference(entry);
  if (reference) return `.BR \\%${keepAscii(escapeArgument(reference.name))} (${reference.section})${comma}`;
  const text = keepAscii(escapeArgument(entry)).replace(/[^ ]+/g, (word) =>
    /[_/.]/.test(word) ? `\\%${word}` : word,
  );
  return text.includes(" ") ? `.BR "${text}"${comma && " ,"}` : `.BR ${text}${comma}`;
}

/** The default style: cd2nroff's bytes where those are right, and a correct page where they are not. */
export function renderRoff(document: Document, date: string): string {
  const { title, section, source, volume = "", seeAlso } = document.meta;
  const argument = (text: string): string => quoteArgument(escapeArgument(text));
  const lines = [
    BANNER + escapeArgument(document.fileName),
    `.TH ${argument(title)} ${argument(section)} "${escapeArgument(date)}" ${argument(source)} ${argument(volume)}`.trimEnd(),
  ];
  new RoffWriter(lines, "").write(document.blocks);
  if (seeAlso.length > 0) lines.push(".SH SEE ALSO");
  const entries = seeAlso.toSorted();
  if (cannotBeJustified(entries.join(", ").replaceAll(" (", "("))) lines.push(".na");
  entries.forEach((entry, index) => {
    lines.push(seeAlsoLine(entry, index < seeAlso.length - 1 ? "," : ""));
  });
  return `${lines.join("\n")}\n`;
}
