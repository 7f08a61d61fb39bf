import { styleText } from "node:util";
import { oneLine } from "../render/printable.js";
import { widthOf } from "../render/width.js";
import type { Finding, RelatedPlace } from "../rules/rule.js";

const SEVERITY_COLOURS = { error: "red", warning: "yellow", notice: "cyan" } as const;
const EXCERPT_LENGTH = 100;

/** The caller has decided on colour already. */
export function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return styleText(style, text, { validateStream: false });
}

/** `file:line:column: severity: message [rule]`, which editors and compilers agree on. */
export function findingLine(
  { file, line, column, severity, message, rule }: Finding,
  isColoured = false,
): string {
  const place = `${oneLine(file)}:${line}:${column}:`;
  if (!isColoured) return `${place} ${severity}: ${oneLine(message)} [${rule}]`;
  return `${paint("bold", place)} ${paint(SEVERITY_COLOURS[severity], `${severity}:`)} ${oneLine(message)} ${paint("dim", `[${rule}]`)}`;
}

/** The source line, with a caret under the finding's column. */
export function excerptLines(
  { line, column, severity }: Pick<Finding, "line" | "column" | "severity">,
  source: string,
  isColoured: boolean,
  digits = 0,
): string {
  const start = column > EXCERPT_LENGTH - 20 ? column - EXCERPT_LENGTH / 2 : 0;
  const text = oneLine(source.slice(start, start + EXCERPT_LENGTH));
  const gutter = `  ${String(line).padStart(digits)} | `;
  const padding = " ".repeat(widthOf(text.slice(0, column - 1 - start)));
  const caret = isColoured ? paint(SEVERITY_COLOURS[severity], "^") : "^";
  return `${gutter}${text}\n${"| ".padStart(gutter.length)}${padding}${caret}`;
}

/** The page's line, and below it the line of another file that it disagrees with. */
export function pairedExcerpts(
  finding: Finding,
  source: string,
  related: RelatedPlace,
  relatedSource: string,
  isColoured: boolean,
): string {
  const digits = String(Math.max(finding.line, related.line)).length;
  const place = `${oneLine(related.file)}:${related.line}:`;
  return [
    excerptLines(finding, source, isColoured, digits),
    `  ${isColoured ? paint("bold", place) : place}`,
    excerptLines({ ...related, severity: finding.severity }, relatedSource, isColoured, digits),
  ].join("\n");
}

export function findingsJson(findings: readonly Finding[]): string {
  const plain = findings.map(({ file, line, column, severity, rule, message }) => ({
    file,
    line,
    column,
    severity,
    rule,
    message,
  }));
  return JSON.stringify(plain, null, 2);
}
