import { MAX_CELLS, tooManyCells } from "./budget.js";
import { type Request, type Statement, splitArguments } from "./lines.js";
import type { Log } from "./log.js";
import { joined, type Located, spaced, standingAt } from "./origin.js";
import {
  type Block,
  type Code,
  type Item,
  type Outline,
  type Paragraph,
  type TextLine,
  textOf,
} from "./outline.js";
import { ALTERNATING_FONTS } from "./requests.js";
import { reportRunTogether } from "./run-together.js";
import { reportSurplus } from "./surplus-words.js";
import { TableReader } from "./table.js";
import { TextReader } from "./text.js";

/** Each level may become a list inside a quote, and a page may nest 16 deep. Further levels are not indented. */
const MAX_MARGINS = 6;

/** A left margin: a section's, or one that `.RS` moved. */
interface Margin {
  blocks: Block[];
  /** The blocks of the item or indented paragraph that is open at this margin. */
  inner?: Block[] | undefined;
}

class PageReader {
  private readonly outline: Outline = { titleLine: undefined, sections: [] };
  private readonly text: TextReader;
  private margin: Margin = { blocks: [] };
  private outerMargins: Margin[] = [];
  private open: Paragraph | Code | undefined;
  private table: TableReader | undefined;
  /** Takes the next line of text: `.TP` and a bare `.SH` wait for one. */
  private awaiting: ((line: TextLine) => void) | undefined;
  private cellCount = 0;
  private isFilling = true;
  private isAfterBreak = false;

  constructor(
    private readonly source: readonly string[],
    private readonly log: Log,
  ) {
    this.text = new TextReader(log, (line) => this.addLine(line));
    this.outline.sections.push({ title: undefined, blocks: this.margin.blocks });
  }

  read(statements: readonly Statement[]): Outline {
    for (const statement of statements) {
      const { line, text } = statement;
      if (statement.kind === "comment") continue;
      if (statement.kind === "request") this.readRequest(statement);
      else if (this.table) this.table.read(statement);
      else if (text.trim() === "") this.space(line);
      else this.text.read(statement);
      if (this.cellCount + (this.table?.cellCount ?? 0) > MAX_CELLS) throw tooManyCells(line);
    }
    this.endBlock();
    return this.outline;
  }

  private get blocks(): Block[] {
    return this.margin.inner ?? this.margin.blocks;
  }

  private addLine(line: TextLine): void {
    const { awaiting } = this;
    this.awaiting = undefined;
    if (awaiting) awaiting(line);
    else if (!this.isFilling) {
      if (line.spans.some(({ url }) => url !== undefined))
        this.log.notice(line.line, "A link inside code is written as plain text.");
      if (this.open?.kind !== "code") this.start({ kind: "code", lines: [] });
      (this.open as Code).lines.push(line);
    } else if (textOf(line).trim() !== "") {
      if (this.open?.kind !== "paragraph") this.start({ kind: "paragraph", lines: [] });
      (this.open as Paragraph).lines.push({
        line: line.line,
        spans: line.spans,
        isAfterBreak: this.isAfterBreak,
      });
      this.isAfterBreak = false;
    }
  }

  private start(block: Paragraph | Code): void {
    this.blocks.push(block);
    this.open = block;
  }

  private endBlock(): void {
    this.text.finishParagraph();
    if (this.table) this.blocks.push(this.table.finish());
    this.cellCount += this.table?.cellCount ?? 0;
    this.table = undefined;
    this.awaiting = undefined;
    this.open = undefined;
  }

  /** An empty line, which leaves the font and the indent as they are. */
  private space(line: number): void {
    this.text.finishLine();
    if (this.open?.kind === "code" && !this.isFilling) this.open.lines.push({ line, spans: [] });
    else this.open = undefined;
  }

  private readRequest(request: Request): void {
    const { name, line, text } = request;
    const written = this.source[line - 1] ?? "";
    if (this.table && name !== "TE" && name !== "SH") this.table.read(request);
    else if (this.awaiting && ALTERNATING_FONTS.has(written.slice(1).trim())) this.takeEmptyTag();
    else if (this.text.read(request)) reportRunTogether(request, written, this.log);
    else {
      // Tabs do not part arguments, but in `.TH` they can mean nothing else.
      const words = splitArguments(
        name === "TH" ? { ...request, text: text.replaceAll("\t", " ") } : request,
      );
      reportSurplus(request, words, written, this.log);
      this.readStructure(name, words, line);
    }
  }

  private readStructure(name: string, words: Located[], line: number): void {
    switch (name) {
      case "TH":
        if (this.outline.titleLine)
          this.log.error(line, "A second `.TH` is left out. Give each page its own file.");
        this.outline.titleLine ??= {
          line,
          fields: words.map((word) => textOf(this.text.argumentLine([word], line))),
        };
        break;
      case "SH":
      case "SS":
        this.heading(name, words, line);
        break;
      case "PP":
      case "LP":
      case "P":
      case "HP":
      case "YS":
        this.paragraph(line);
        break;
      case "SY":
        this.paragraph(line);
        this.addLine(this.text.argumentLine([joined([standingAt("\\fB", 0), spaced(words)])], line));
        break;
      case "TP":
      case "TQ": {
        const item = this.item(name === "TQ");
        this.awaiting = (tag) => item.tags.push(tag);
        break;
      }
      case "IP":
        this.indentedParagraph(this.text.argumentLine(words.slice(0, 1), line));
        break;
      case "RS":
        this.moveMargin(!/^(?:-|[0.]+[a-z]?$)/.test(words[0]?.text ?? ""));
        break;
      case "RE":
        this.restoreMargin(Number.parseInt(words[0]?.text ?? "", 10));
        break;
      case "nf":
      case "EX":
      case "fi":
      case "EE":
        this.text.finishLine();
        this.isFilling = name === "fi" || name === "EE";
        if (this.isFilling && this.open?.kind === "code") this.open = undefined;
        else this.isAfterBreak = true;
        break;
      case "TS":
      case "TE":
        this.endBlock();
        if (name === "TS") this.table = new TableReader(line, this.log);
        break;
      case "sp":
        this.space(line);
        break;
      case "br":
      case "in":
      case "ti":
      case "ce":
      case "bp":
        this.text.finishLine();
        this.isAfterBreak = true;
    }
  }

  private heading(name: "SH" | "SS", words: readonly Located[], line: number): void {
    this.endBlock();
    this.margin = { blocks: (this.outerMargins[0] ?? this.margin).blocks };
    this.outerMargins = [];
    this.isFilling = true;
    this.awaiting = (title) => {
      if (textOf(title).trim() === "") return;
      if (name === "SS") this.blocks.push({ kind: "subsection", title });
      else {
        this.margin = { blocks: [] };
        this.outline.sections.push({ title, blocks: this.margin.blocks });
      }
    };
    if (words.length > 0) this.addLine(this.text.argumentLine(words, line));
  }

  private paragraph(line: number): void {
    this.text.finishParagraph();
    if (this.open?.kind === "code" && !this.margin.inner) this.space(line);
    else this.endBlock();
    this.margin.inner = undefined;
  }

  private item(isFurtherTag: boolean): Item {
    this.endBlock();
    const last = this.margin.blocks.at(-1);
    const joinsLast = isFurtherTag && last?.kind === "item" && last.blocks.length === 0;
    const item: Item = joinsLast ? last : { kind: "item", tags: [], blocks: [] };
    if (!joinsLast) this.margin.blocks.push(item);
    this.margin.inner = item.blocks;
    return item;
  }

  /** Formatters take a bare `.BR` for an empty tag, so the text after it goes on as after a bare `.IP`. */
  private takeEmptyTag(): void {
    const last = this.margin.blocks.at(-1);
    if (last?.kind !== "item" || last.tags.length > 0) return;
    this.awaiting = undefined;
    this.margin.blocks.pop();
    this.margin.inner = undefined;
    this.indentedParagraph({ line: 0, spans: [] });
  }

  /** With no tag, `.IP` goes on with the item above it. */
  private indentedParagraph(tag: TextLine): void {
    if (textOf(tag).trim() !== "") {
      this.item(false).tags.push(tag);
      return;
    }
    this.endBlock();
    const last = this.margin.blocks.at(-1);
    if (last?.kind === "item") this.margin.inner = last.blocks;
    else if (!this.margin.inner) {
      this.margin.inner = [];
      this.margin.blocks.push({ kind: "indent", blocks: this.margin.inner });
    }
  }

  private moveMargin(indents: boolean): void {
    this.endBlock();
    const isNested = indents && this.outerMargins.length < MAX_MARGINS;
    const blocks = isNested ? [] : this.outerMargins.length < MAX_MARGINS ? this.blocks : this.margin.blocks;
    if (isNested) this.blocks.push({ kind: "indent", blocks });
    this.outerMargins.push(this.margin);
    this.margin = { blocks };
  }

  /** `level` counts from 1 for the section's own margin. */
  private restoreMargin(level: number): void {
    this.endBlock();
    const depth = level >= 1 ? level - 1 : Math.max(0, this.outerMargins.length - 1);
    this.margin = { blocks: (this.outerMargins.splice(depth)[0] ?? this.margin).blocks };
  }
}

/** `source` is the file's lines, as they were written. */
export function readOutline(statements: readonly Statement[], source: readonly string[], log: Log): Outline {
  return new PageReader(source, log).read(statements);
}
