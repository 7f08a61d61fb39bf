import { oneLine } from "../render/printable.js";
import type { Finding } from "../rules/rule.js";

const escaped = (text: string, special: RegExp): string => oneLine(text).replace(special, encodeURIComponent);

/** A workflow command for GitHub's runner. The log shows only its message, so that names the place too. */
export function annotationLine({ file, line, column, severity, rule, message }: Finding): string {
  const properties = `file=${escaped(file, /[%:,]/g)},line=${line},col=${column},title=${rule}`;
  return `::${severity} ${properties}::${escaped(`${file}:${line}:${column}: ${message}`, /%/g)}`;
}
