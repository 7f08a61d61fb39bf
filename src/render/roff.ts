import { splitReference } from "../curldown/references.js";
import { type Font, plainText, toRuns } from "../curldown/runs.js";
import type { Block, Document, Heading, Inline, List } from "../curldown/tree.js";
import { BANNER } from "./banner.js";
import { markerWidth } from "./layout.js";
import { escapeArgument, escapeProse, escapeVerbatim, guardLines, quoteArgument } from "./roff-escape.js";

const FONT_CODES: Record<Font, string> = { R: "", I: "\\fI", B: "\\fB", BI: "\\f(BI" };

/** roff remembers one previous font, so every span starts from roman and returns to it. */
function proseLines(content: readonly Inline[], base: Font): string {
  const first = content[0];
  if (content.length === 1 && first?.kind === "text" && base === "R") {
    return guardLines(escapeProse(first.text));
  }
  let roff = "";
  let font: Font = "R";
  for (const run of toRuns(content, base)) {
    if (run.font !== font) roff += (font === "R" ? "" : "\\fP") + FONT_CODES[run.font];
    font = run.font;
    roff += escapeProse(run.text);
  }
  return guardLines(font === "R" ? roff : `${roff}\\fP`);
}

function headingLine(heading: Heading): string {
  const text = escapeArgument(plainText(heading.content).trim()) || "\\&";
  if (heading.kind === "section" && !text.includes("-")) return `.SH ${text}`;
  if (heading.kind === "item") return `.IP ${quoteArgument(text.replaceAll("-", "\\-"))}`;
  const flagsKept = text.replace(/(?<![\w-])-{1,2}\w[\w-]*/g, (flag) => flag.replaceAll("-", "\\-"));
  return `.SH ${flagsKept}`;
}

/**
 * Writes blocks. Formatters warn about a break with nothing after it, or straight after a heading, so
 * breaks wait in `due` until there is text to put behind them.
 */
class RoffWriter {
  /** A request, or "" for an empty line. */
  private due: string | undefined;
  private afterHeading = false;

  /** `resume` is the request that goes back to the current item's indent, or "" outside any. */
  constructor(
    private readonly lines: string[],
    private resume: string,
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
        if (!this.afterHeading && (this.due ?? ".br") === ".br") this.due = "";
        this.writeText(proseLines(block.content, "B"));
        this.due = ".br";
        break;
      case "paragraph":
        this.writeText(proseLines(block.content, "R"));
        break;
      case "verbatim":
        if (this.due === ".br") this.due = undefined;
        this.writeText(
          block.lines.length ? `.nf\n${escapeVerbatim(block.lines.join("\n"))}\n.fi` : ".nf\n.fi",
        );
        break;
      case "list":
        this.writeList(block);
    }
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
    this.lines.push(roff);
    this.afterHeading = false;
  }

  private writeList(list: List): void {
    if (this.due !== ".PP") this.due = undefined;
    const width = markerWidth(list);
    this.writeText(this.resume ? ".RS" : ".RS 0");
    for (const item of list.items) {
      this.lines.push(`.IP ${item.number || "\\(bu"} ${width}`);
      new RoffWriter(this.lines, `.IP "" ${width}`).write(item.blocks);
    }
    this.lines.push(".RE");
    this.due = this.resume || ".PP";
  }
}

function seeAlsoLine(entry: string, comma: string): string {
  const reference = splitReference(entry);
  if (reference) return `.BR ${escapeArgument(reference.name)} (${reference.section})${comma}`;
  const text = escapeArgument(entry);
  return text.includes(" ") ? `.BR "${text}"${comma && " ,"}` : `.BR ${text}${comma}`;
}

/** The default style: cd2nroff's bytes where those are right, and a correct page where they are not. */
export function renderRoff(document: Document, date: string): string {
  const { title, section, source, seeAlso } = document.meta;
  const argument = (text: string): string => quoteArgument(escapeArgument(text));
  const lines = [
    BANNER + escapeArgument(document.fileName),
    `.TH ${argument(title)} ${argument(section)} "${escapeArgument(date)}" ${argument(source)}`.trimEnd(),
  ];
  new RoffWriter(lines, "").write(document.blocks);
  if (seeAlso.length > 0) lines.push(".SH SEE ALSO");
  seeAlso.toSorted().forEach((entry, index) => {
    lines.push(seeAlsoLine(entry, index < seeAlso.length - 1 ? "," : ""));
  });
  return `${lines.join("\n")}\n`;
}
