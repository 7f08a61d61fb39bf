import { loadYaml } from "../../base/lazy-yaml.js";

/** The parser's time is not linear on every input, and no honest header value comes near this. */
const MAX_YAML_LENGTH = 8192;

function readYaml(text: string): string[] | undefined {
  if (text.length > MAX_YAML_LENGTH) return undefined;
  try {
    // The failsafe schema keeps 7.10 a string.
    const value: unknown = loadYaml().parse(`key: ${text}\n`, { schema: "failsafe", logLevel: "error" }).key;
    const values: unknown[] = Array.isArray(value) ? value : [value];
    if (!values.every((item) => typeof item === "string")) return undefined;
    return values.map((item) => item.replace(/\s+/g, " ").trim());
  } catch {
    return undefined;
  }
}

function withoutComment(line: string): string {
  const start = line.includes("#") ? line.search(/(?:^|\s)#/) : -1;
  return (start < 0 ? line : line.slice(0, start)).trim();
}

/**
 * The values in the text after a key or a list marker, and in the lines that continue it.
 * Undefined for a quote or a bracket that is never closed.
 */
export function readValues(first: string, continued: readonly string[]): string[] | undefined {
  if (/^["'[>|]/.test(first)) {
    const values = readYaml([first, ...continued.map((line) => `  ${line.trim()}`)].join("\n"));
    if (values) return values.filter(Boolean);
    const closer = first.startsWith("[") ? "]" : first.charAt(0);
    if (/^["'[]/.test(first) && !first.includes(closer, 1)) return undefined;
  }
  const text = continued.length
    ? [first, ...continued].map(withoutComment).join(" ").trim()
    : withoutComment(first);
  return text === "" || text === "~" || text === "null" ? [] : [text];
}
