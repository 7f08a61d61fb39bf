import type { Metadata } from "../curldown/tree.js";
import { BANNER } from "../render/banner.js";
import { type Diagnostic, errorAt } from "./diagnostic.js";
import { itemRequest, kindOfLine, sectionTitle, verbatimLine } from "./lines.js";
import { generatedSection } from "./placeholders.js";
import { applyEmphasis, finishProse, hasBareAngle } from "./prose.js";

export interface ScriptInput {
  fileName: string;
  meta: Metadata;
  /** The whole file; the body starts after line `headerEnd`. */
  lines: readonly string[];
  headerEnd: number;
  endsWithNewline: boolean;
  referencePrefixes: readonly string[];
  /** The heading to put PROTOCOLS before, in a page older than the placeholders. */
  impliedProtocolsLine?: number | undefined;
}

class BodyWriter {
  roff = "";
  private gap = false;
  private fresh = false;
  private open: "fence" | "indented" | undefined;

  constructor(
    private readonly input: ScriptInput,
    private readonly diagnostics: Diagnostic[],
  ) {}

  writeLine(text: string, line: number, lineEnd: string): void {
    if (this.open === "fence") {
      if (text.startsWith("~~~")) this.closeBlock();
      else this.roff += verbatimLine(text) + lineEnd;
      return;
    }
    if (this.open === "indented" && text.startsWith("    ")) {
      this.roff += `${verbatimLine(text.slice(4))}\n`;
      return;
    }
    if (this.open) this.closeBlock();

    const emphasised = applyEmphasis(text);
    if (hasBareAngle(emphasised)) this.diagnostics.push(errorAt(line, "unescaped < or >: write \\< and \\>"));
    const kind = kindOfLine(text);
    if (kind === "blank") this.gap = true;
    else if (kind === "prose") this.writeProse(emphasised, line, lineEnd);
    else if (kind === "fence" || kind === "indented") {
      this.writeGap();
      this.open = kind;
      this.roff += kind === "fence" ? ".nf\n" : `.nf\n${verbatimLine(text.slice(4))}\n`;
    } else {
      this.roff +=
        kind === "section" ? this.section(text, line) : kind === "item" ? `${itemRequest(text)}\n` : ".PP\n";
      this.fresh = true;
    }
  }

  private closeBlock(): void {
    this.roff += ".fi\n";
    this.open = undefined;
  }

  private writeGap(): void {
    if (this.gap && !this.fresh) this.roff += "\n";
    this.fresh = false;
  }

  private section(text: string, line: number): string {
    const { meta, impliedProtocolsLine } = this.input;
    const title = sectionTitle(text);
    if (title === "%PROTOCOLS%") return generatedSection("PROTOCOLS", meta);
    if (title === "%AVAILABILITY%") return generatedSection("AVAILABILITY", meta);
    if (title === "PROTOCOLS" || title === "AVAILABILITY") {
      const message = `${title} is written out: use "# %${title}%" to generate it from the header`;
      this.diagnostics.push({ line, column: 1, level: "WARN", message });
    }
    return `${line === impliedProtocolsLine ? generatedSection("PROTOCOLS", meta) : ""}.SH ${title}\n`;
  }

  private writeProse(emphasised: string, line: number, lineEnd: string): void {
    const roff = finishProse(emphasised, this.input.referencePrefixes);
    const pair = roff.lastIndexOf("  ");
    if (pair >= 0) this.diagnostics.push(errorAt(line, "two spaces in a row: use one", pair));
    this.writeGap();
    this.gap = /^[ \t]*$/.test(roff);
    if (!this.gap) this.roff += roff + lineEnd;
  }
}

/** The script's page, faults included. Its counted errors and warnings are added to `diagnostics`. */
export function writePage(input: ScriptInput, date: string, diagnostics: Diagnostic[]): string {
  const { fileName, meta, lines } = input;
  const body = new BodyWriter(input, diagnostics);
  for (let line = input.headerEnd + 1; line <= lines.length; line++) {
    body.writeLine(lines[line - 1] ?? "", line, line < lines.length || input.endsWithNewline ? "\n" : "");
  }
  const seeAlso = meta.seeAlso.toSorted().map((entry) => `.BR ${entry}`);
  const top = `${BANNER}${fileName}\n.TH ${meta.title} ${meta.section} "${date}" ${meta.source}\n`;
  return `${top}${body.roff}.SH SEE ALSO\n${seeAlso.join(",\n")}\n`;
}
