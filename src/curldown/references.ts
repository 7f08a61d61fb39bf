import type { Inline } from "./tree.js";

/** `name(3)` taken apart. */
export interface Reference {
  name: string;
  section: string;
}

/** Reads `name(3)` or `name (3)`. Undefined for other text, such as `RFC 9110`. */
export function splitReference(text: string): Reference | undefined {
  const [, name, section] = /^([^\s()]+) *\((\d[A-Za-z]*)\)$/.exec(text) ?? [];
  return name && section ? { name, section } : undefined;
}

/** A reference, or a code span that holds one and nothing else. */
export function referenceIn(node: Inline): Reference | undefined {
  if (node.kind === "reference") return node;
  return node.kind === "code" && !node.text.includes(" ") ? splitReference(node.text) : undefined;
}

export interface NameLine {
  names: string[];
  description: string;
  line: number;
}

/** The NAME section's `a, b - description`, read straight from the lines so that indexing needs no parse. */
export function readNameLine(lines: readonly string[], headerEnd: number): NameLine | undefined {
  let index = headerEnd;
  while (index < lines.length && !/^# +NAME *(?:<!--|$)/.test(lines[index] ?? "")) index++;
  do index++;
  while (/^\s*(?:$|<!--)/.test(lines[index] ?? "end"));
  let end = index;
  while (end < index + 50 && /^\s*[^\s#]/.test(lines[end] ?? "")) end++;
  if (end === index) return undefined;
  const text = lines.slice(index, end).join(" ");
  const dash = /\s\\?[-\u2013\u2014]{1,2}(?:\s|$)/.exec(text);
  const names = text
    .slice(0, dash?.index)
    .replace(/[*`\\]/g, "")
    .split(/,|\sand\s/);
  return {
    names: names.map((name) => name.trim()).filter(Boolean),
    description: dash ? text.slice(dash.index + dash[0].length).trim() : "",
    line: index + 1,
  };
}
