import picocolors from "picocolors";
import { printable } from "../render/printable.js";
import { widthOf } from "../render/width.js";
import type { Finding } from "../rules/rule.js";

const colours = picocolors.createColors(true);
const SEVERITY_COLOURS = { error: colours.red, warning: colours.yellow, notice: colours.cyan };
const EXCERPT_LENGTH = 100;

export function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]/g, " ");
}

/** `file:line:column: severity: message [rule]`, which editors and compilers agree on. */
export function findingLine(
  { file, line, column, severity, message, rule }: Finding,
  isColoured = false,
): string {
  const place = `${oneLine(file)}:${line}:${column}:`;
  if (!isColoured) return `${place} ${severity}: ${oneLine(message)} [${rule}]`;
  return `${colours.bold(place)} ${SEVERITY_COLOURS[severity](`${severity}:`)} ${oneLine(message)} ${colours.dim(`[${rule}]`)}`;
}

/** The source line, with a caret under the finding's column. */
export function excerptLines(
  { line, column, severity }: Finding,
  source: string,
  isColoured: boolean,
): string {
  const start = column > EXCERPT_LENGTH - 20 ? column - EXCERPT_LENGTH / 2 : 0;
  const text = oneLine(source.slice(start, start + EXCERPT_LENGTH));
  const gutter = `  ${line} | `;
  const padding = " ".repeat(widthOf(text.slice(0, column - 1 - start)));
  const caret = isColoured ? SEVERITY_COLOURS[severity]("^") : "^";
  return `${gutter}${text}\n${"| ".padStart(gutter.length)}${padding}${caret}`;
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
