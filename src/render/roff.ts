import { isNameHeading, splitReference } from "../document/references.js";
import { plainText, type Run, toRuns } from "../document/runs.js";
import type {
  Block,
  Definitions,
  Document,
  Heading,
  List,
  Metadata,
  Quote,
  Table,
} from "../document/tree.js";
import { BANNER, TABLE_LINE } from "./banner.js";
import { INDENT, markerWidth, QUOTE_INDENT, RULE } from "./layout.js";
import { escapeArgument, keepAscii, quoteArgument } from "./roff-escape.js";
import { ALLOW_WIDE_WORDS, cannotBeJustified, guardWideWords, hasWiderWord } from "./roff-hyphenation.js";
import { filledStretches, inFonts, proseLines, verbatimLines } from "./roff-inline.js";
import { spellForIndex } from "./roff-name.js";
import { tableLines } from "./roff-table.js";

const LONG_LABEL = 50;
/** What `man` fills of an 80-column terminal, at a section's own margin. */
const TEXT_WIDTH = 78 - INDENT;

/** What the body asks of the top of the page. */
interface Needs {
  tbl: boolean;
  wideWords: boolean;
}

function argumentOf(runs: readonly Run[]): string {
  return inFonts(runs, (run) => keepAscii(escapeArgument(run.text))).trim();
}

/** The macro sets its text in bold by itself. */
function subsectionLine({ content }: Heading): string {
  const runs = toRuns(content).map((run): Run => (run.font === "B" ? { ...run, font: "R" } : run));
  return `.SS ${argumentOf(runs) || "\\&"}`;
}

function itemLine({ content, styled }: Heading): string {
  const title = plainText(content).trim();
  const text = styled ? argumentOf(toRuns(content)) : keepAscii(escapeArgument(title));
  // A label too long for its line is filled like any text.
  const isLong = escapeArgument(title).length > LONG_LABEL;
  return `.IP ${quoteArgument(isLong ? text.replace(/[^ ]{4,}/g, "\\%$&") : text || "\\&")}`;
}

function sectionLine(title: string): string {
  // lexgrog knows a translated NAME only as UTF-8.
  if (/^[A-Z ]+$/.test(title) || isNameHeading(title)) return `.SH ${title.normalize()}`;
  const text = escapeArgument(title) || "\\&";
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
  /** The heading of the NAME section, while it is being written. */
  private nameHeading: string | undefined;
  private isTranslated = false;
  /** The columns that are left for text. */
  private room: number;

  /** `resume` is the request that goes back to the current item's indent, or "" outside any. */
  constructor(
    private readonly lines: string[],
    private readonly needs: Needs,
    private readonly width: number,
    private resume: string,
    private afterHeading = false,
  ) {
    this.room = width;
  }

  write(blocks: readonly Block[], language?: string): void {
    this.isTranslated = language !== undefined && !language.startsWith("en");
    for (const block of blocks) this.writeBlock(block);
    this.keepEmptyLines();
  }

  private writeBlock(block: Block): void {
    switch (block.kind) {
      case "section": {
        const title = plainText(block.content).trim();
        this.nameHeading = isNameHeading(title) ? title : undefined;
        this.writeHeading(sectionLine(title), "");
        break;
      }
      case "item":
        this.writeHeading(itemLine(block), ".IP");
        break;
      case "outdent":
        this.due = this.afterHeading && this.resume === "" ? undefined : ".PP";
        this.resume = "";
        this.room = this.width;
        break;
      case "space":
        if (this.due === ".br") this.due = undefined;
        if (!this.afterHeading && !this.due) this.due = "";
        break;
      case "subheading":
        if (block.styled && this.width === TEXT_WIDTH) {
          this.writeHeading(subsectionLine(block), "");
          break;
        }
        this.startApart();
        this.writeText(this.measured(proseLines(block.content, block.styled ? "R" : "B")));
        this.due = ".br";
        break;
      case "paragraph": {
        const lines = this.measured(proseLines(block.content, "R"));
        if (this.nameHeading && this.afterHeading) this.writeNameLine(lines, this.nameHeading);
        else this.writeText(cannotBeJustified(lines) ? `.na\n${lines}\n.ad` : lines);
        break;
      }
      case "verbatim":
        if (this.due === ".br") this.due = undefined;
        this.writeText(block.lines.length ? `.nf\n${verbatimLines(block)}\n.fi` : ".nf\n.fi");
        break;
      case "list":
      case "definitions":
        this.writeItems(block);
        break;
      case "quote":
        this.writeQuote(block);
        break;
      case "table":
        this.writeTable(block);
        break;
      case "rule":
        this.startApart();
        this.writeText("\\(em".repeat(RULE.length));
        this.due = "";
    }
  }

  private writeHeading(line: string, resume: string): void {
    this.keepEmptyLines();
    this.room = this.width;
    this.lines.push(this.measured(line));
    if (resume) this.room -= INDENT;
    this.resume = resume;
    this.afterHeading = true;
  }

  /** Keeps whole a word of filled text that no line holds. */
  private measured(roff: string): string {
    if (!hasWiderWord(roff, this.room)) return roff;
    this.needs.wideWords = true;
    return guardWideWords(roff);
  }

  /** The page's name starts a line, so it needs no guard, and every indexer must be able to read it. */
  private writeNameLine(lines: string, heading: string): void {
    const isRagged = cannotBeJustified(lines);
    // A request between the heading and the names would hide them from some indexers.
    if (isRagged) this.lines.splice(-1, 0, ".na");
    const isTranslated = this.isTranslated || heading.toUpperCase() !== "NAME";
    this.writeText(spellForIndex(lines.replace(/^\\%/, ""), isTranslated));
    if (isRagged) this.lines.push(".ad");
  }

  private writeTable(table: Table): void {
    this.needs.tbl = true;
    this.due = undefined;
    // Narrow columns cannot be justified. Since groff 1.23, only a paragraph macro sets a table apart.
    const paragraph = this.afterHeading ? "" : `${this.resume || ".PP"}\n`;
    this.writeText(`.na\n${paragraph}${this.measured(tableLines(table, this.room))}\n.ad`);
    this.due = "";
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
    this.lines.push(roff);
    this.afterHeading = false;
  }

  private writeItems(list: List | Definitions): void {
    if (this.due !== ".PP") this.due = undefined;
    const width = markerWidth(list);
    this.writeText(this.resume ? ".RS" : ".RS 0");
    for (const item of list.items) {
      if ("term" in item)
        this.lines.push(
          `.TP ${width}`,
          this.measured(filledStretches(item.term.content, "R").join(" ").trim()) || "\\&",
        );
      else this.lines.push(`.IP ${item.number || "\\(bu"} ${width}`);
      new RoffWriter(this.lines, this.needs, this.room - width, `.IP "" ${width}`, true).write(item.blocks);
    }
    this.lines.push(".RE");
    this.due = this.resume || ".PP";
  }

  private writeQuote({ blocks }: Quote): void {
    const inside: string[] = [];
    new RoffWriter(inside, this.needs, this.room - QUOTE_INDENT, "", true).write(blocks);
    if (inside.length === 0) return;
    if (this.due?.startsWith(".IP")) this.due = "";
    this.startApart();
    const quote = `.RS ${QUOTE_INDENT}\n${inside.join("\n")}\n.RE`;
    this.writeText(this.resume ? `.RS\n${quote}\n.RE` : quote);
    this.due = this.resume || ".PP";
  }
}

function seeAlsoLine(entry: string, comma: string): string {
  const reference = splitReference(entry);
  if (reference) return `.BR \\%${keepAscii(escapeArgument(reference.name))} (${reference.section})${comma}`;
  const text = keepAscii(escapeArgument(entry)).replace(/[^ ]+/g, (word) =>
    /[_/.]/.test(word) ? `\\%${word}` : word,
  );
  return text.includes(" ") ? `.BR "${text}"${comma && " ,"}` : `.BR ${text}${comma}`;
}

/** A comment above a heading leaves an empty line in cd2nroff's page. One that declares its fonts is not cd2nroff's. */
function withoutEmptyEnds(blocks: readonly Block[]): Block[] {
  const kept: Block[] = [];
  for (const block of blocks) {
    const isHeading = block.kind === "section" || block.kind === "item" || block.kind === "subheading";
    while (isHeading && kept.at(-1)?.kind === "space") kept.pop();
    kept.push(block);
  }
  return kept;
}

function titleLine({ title, section, source, volume, date }: Metadata, buildDate: string): string {
  const argument = (text: string): string => quoteArgument(escapeArgument(text)) || '""';
  const optional = volume !== undefined ? [source, volume] : source ? [source] : [];
  const fields = [argument(title), argument(section), `"${escapeArgument(date ?? buildDate)}"`];
  return `.TH ${[...fields, ...optional.map(argument)].join(" ")}`;
}

/**
 * The default style: cd2nroff's bytes where those are right, and a correct page where they are not. `date` is for a
 * page that gives none of its own.
 */
export function renderRoff({ fileName, meta, blocks }: Document, date: string): string {
  const body: string[] = [];
  const needs = { tbl: false, wideWords: false };
  new RoffWriter(body, needs, TEXT_WIDTH, "").write(
    meta.fonts ? withoutEmptyEnds(blocks) : blocks,
    meta.language,
  );
  const entries = meta.seeAlso.toSorted();
  const list = entries.join(", ").replaceAll(" (", "(");
  if (entries.length > 0) body.push(".SH SEE ALSO");
  if (cannotBeJustified(list)) body.push(".na");
  entries.forEach((entry, index) => {
    body.push(seeAlsoLine(entry, index < entries.length - 1 ? "," : ""));
  });
  const top = [BANNER + escapeArgument(fileName), titleLine(meta, date)];
  if (needs.tbl) top.unshift(TABLE_LINE);
  if (needs.wideWords || hasWiderWord(list, TEXT_WIDTH)) top.push(ALLOW_WIDE_WORDS);
  return `${top.concat(body).join("\n")}\n`;
}
