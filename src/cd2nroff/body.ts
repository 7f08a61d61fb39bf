import type { Metadata } from "../document/tree.js";
import { BANNER } from "../render/banner.js";
import { type Diagnostic, errorAt } from "./diagnostic.js";
import { endOfParagraph, itemRequest, kindOfLine, sectionTitle, verbatimText } from "./lines.js";
import { generatedSection } from "./placeholders.js";
import { applyEmphasis, finishProse, hasBareAngle } from "./prose.js";

export interface ScriptInput {
  fileName: string;
  meta: Metadata;
  /** All that follows line `headerEnd`, with line feeds for line ends. */
  body: string;
  headerEnd: number;
  referencePrefixes: readonly string[];
  /** The heading to put PROTOCOLS before, in a page older than the placeholders. */
  impliedProtocolsLine?: number | undefined;
}

/** Takes a paragraph or a code block in one step where it can: a short run is over before V8 makes a loop fast. */
class BodyWriter {
  private roff = "";
  /** A blank line has come since the last prose. */
  private hasGap = false;
  /** Nothing has been written since the last heading. */
  private isAfterHeading = false;
  /** Where the block in hand starts. */
  private start = 0;
  private readonly text: string;
  private readonly counted: { offset: number; line: number };

  constructor(
    private readonly input: ScriptInput,
    private readonly diagnostics: Diagnostic[],
  ) {
    this.text = input.body;
    this.counted = { offset: 0, line: input.headerEnd + 1 };
  }

  write(): string {
    while (this.start < this.text.length) {
      if (this.text[this.start] === "\n") {
        this.hasGap = true;
        this.start++;
      } else this.start = this.writeBlock();
    }
    return this.roff;
  }

  /** Returns where the next block starts. */
  private writeBlock(): number {
    const end = this.endOfLine(this.start);
    const line = this.text.slice(this.start, end);
    const kind = kindOfLine(line);
    if (kind === "prose") return this.writeParagraph();
    // For the script, a line is blank only if a line end follows.
    if (kind === "blank" && end === this.text.length) return this.writeProseLine();
    if (line.includes("<") || line.includes(">")) this.checkAngles(applyEmphasis(line));
    if (kind === "fence") return this.writeFenced(end);
    if (kind === "indented") return this.writeIndented();
    if (kind === "blank") this.hasGap = true;
    else {
      this.roff +=
        kind === "section" ? this.section(line) : kind === "item" ? `${itemRequest(line)}\n` : ".PP\n";
      this.isAfterHeading = true;
    }
    return end + 1;
  }

  private endOfLine(offset: number): number {
    const end = this.text.indexOf("\n", offset);
    return end < 0 ? this.text.length : end;
  }

  /** Lines are counted only when a number is wanted, and each once. */
  private lineNumber(): number {
    const { counted } = this;
    for (; counted.offset < this.start; counted.line++) counted.offset = this.endOfLine(counted.offset) + 1;
    return counted.line;
  }

  private checkAngles(emphasised: string): void {
    if (!hasBareAngle(emphasised)) return;
    this.diagnostics.push(errorAt(this.lineNumber(), "unescaped < or >: write \\< and \\>"));
  }

  private writeGap(): void {
    if (this.hasGap && !this.isAfterHeading) this.roff += "\n";
    this.isAfterHeading = false;
  }

  private writeFenced(openingEnd: number): number {
    const closing = this.text.indexOf("\n~~~", openingEnd);
    const code = this.text.slice(openingEnd + 1, closing < 0 ? this.text.length : closing + 1);
    this.writeGap();
    this.roff += `.nf\n${verbatimText(code)}${closing < 0 ? "" : ".fi\n"}`;
    return closing < 0 ? this.text.length : this.endOfLine(closing + 1) + 1;
  }

  private writeIndented(): number {
    let code = "";
    let next = this.start;
    while (this.text.startsWith("    ", next)) {
      const end = this.endOfLine(next);
      code += `${this.text.slice(next + 4, end)}\n`;
      next = end + 1;
    }
    this.writeGap();
    this.roff += `.nf\n${verbatimText(code)}${next < this.text.length ? ".fi\n" : ""}`;
    return next;
  }

  private section(line: string): string {
    const { meta, impliedProtocolsLine } = this.input;
    const title = sectionTitle(line);
    if (title === "%PROTOCOLS%") return generatedSection("PROTOCOLS", meta);
    if (title === "%AVAILABILITY%") return generatedSection("AVAILABILITY", meta);
    if (title === "PROTOCOLS" || title === "AVAILABILITY") {
      const message = `${title} is written out: use "# %${title}%" to generate it from the header`;
      this.diagnostics.push({ line: this.lineNumber(), column: 1, level: "WARN", message });
    }
    const isImplied = impliedProtocolsLine !== undefined && impliedProtocolsLine === this.lineNumber();
    return `${isImplied ? generatedSection("PROTOCOLS", meta) : ""}.SH ${title}\n`;
  }

  private writeParagraph(): number {
    const end = endOfParagraph(this.text, this.start);
    const source = this.text.slice(this.start, end);
    const emphasised = applyEmphasis(source);
    const roff = finishProse(emphasised, this.input.referencePrefixes);
    // A fault needs its line's number, and a comment can leave its line blank.
    if (roff.includes("  ") || source.includes("<!--") || hasBareAngle(emphasised)) {
      while (this.start < end) this.start = this.writeProseLine();
    } else {
      this.writeGap();
      this.hasGap = false;
      this.roff += roff;
    }
    return end;
  }

  private writeProseLine(): number {
    const end = this.endOfLine(this.start);
    const emphasised = applyEmphasis(this.text.slice(this.start, end));
    this.checkAngles(emphasised);
    const roff = finishProse(emphasised, this.input.referencePrefixes);
    const pair = roff.lastIndexOf("  ");
    if (pair >= 0) this.diagnostics.push(errorAt(this.lineNumber(), "two spaces in a row: use one", pair));
    this.writeGap();
    this.hasGap = end < this.text.length && /^[ \t]*$/.test(roff);
    if (!this.hasGap) this.roff += roff + this.text.charAt(end);
    return end + 1;
  }
}

/** The script's page, faults included. Its counted errors and warnings are added to `diagnostics`. */
export function writePage(input: ScriptInput, date: string, diagnostics: Diagnostic[]): string {
  const { fileName, meta } = input;
  const top = `${BANNER}${fileName}\n.TH ${meta.title} ${meta.section} "${date}" ${meta.source}\n`;
  const seeAlso = meta.seeAlso.length > 0 ? `.BR ${meta.seeAlso.toSorted().join(",\n.BR ")}` : "";
  return `${top}${new BodyWriter(input, diagnostics).write()}.SH SEE ALSO\n${seeAlso}\n`;
}
