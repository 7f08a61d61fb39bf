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

const SECTION = /\((\d[A-Za-z]{0,8})\)/g;

/** A letter, a digit, `_`, `.`, `-`, `+`, or the `*` that stands for a family of names. */
function isNameCode(code: number): boolean {
  if (code >= 65) return code <= 90 || code === 95 || (code >= 97 && code <= 122);
  return (code >= 48 && code <= 57) || code === 46 || code === 45 || code === 43 || code === 42;
}

/** Each `name(3)` in plain text, and where it starts. */
export function findReferences(text: string, section = SECTION): (Reference & { index: number })[] {
  const found: (Reference & { index: number })[] = [];
  for (let match = section.exec(text); match; match = section.exec(text)) {
    let index = match.index;
    while (index > 0 && isNameCode(text.charCodeAt(index - 1))) index--;
    while (index < match.index && ".+-*".includes(text.charAt(index))) index++;
    if (index < match.index)
      found.push({ name: text.slice(index, match.index), section: match[1] ?? "", index });
  }
  return found;
}

/** A link to an anchor, or to a neighbouring page's source. Its address means nothing to a man page's reader. */
export function isPageLink(url: string): boolean {
  return /^(?:#|$|(?!\/)[^:#]*\.md(?:#|$))/i.test(url);
}

export interface NameLine {
  names: string[];
  description: string;
  line: number;
  /** The section's title, where it is not `NAME`. */
  heading?: string;
}

const NAME_HEADINGS = new Set(
  `NAME AD BEZEICHNUNG IME İSİM JMENO JMÉNO MENO NAAM NAMA NAMN NAVN NAZIV NAZWA NÁZEV NEV NÉV NIMI NOM NOMBRE NOME
  NOMEN NOMO NUME PAVADINIMAS TÊN ИМЕ ИМЯ НАЗВА НАЗВАНИЕ НАЗИВ НАИМЕНОВАНИЕ الإسم اﻹسم نام 名前 名字 名称 名稱 命令名
  명칭 이름`.split(/\s+/),
);

const MAX_NAME_LINES = 100;

/** The NAME section's `a, b - description`, read straight from the lines so that indexing needs no parse. */
export function readNameLine(lines: readonly string[], headerEnd: number): NameLine | undefined {
  let heading: string | undefined;
  let index = headerEnd;
  const isUnderline = (text = ""): boolean => /^ {0,3}=+\s*$/.test(text);
  while (index < lines.length && !/^ {0,3}#\s+NAME\s*(?:#+\s*)?(?:<!--|$)/.test(lines[index] ?? "")) {
    if (lines[index++]?.startsWith("NAME") && isUnderline(lines[index])) break;
  }
  if (index >= lines.length) {
    const titleAt = (at: number): string =>
      isUnderline(lines[at + 1])
        ? (lines[at] ?? "")
        : (/^ {0,3}#\s+([^\s#]+)/.exec(lines[at] ?? "")?.[1] ?? "");
    // `AD` and `IME` may be English headings too, so only a page's first heading counts.
    for (index = headerEnd; index < lines.length && titleAt(index) === ""; ) index++;
    heading = titleAt(index).trim();
    if (!isNameHeading(heading) || /^ {0,3}#\s+\S+\s+[^\s#<]/.test(lines[index] ?? "")) return undefined;
    if (isUnderline(lines[index + 1])) index++;
  }
  do index++;
  while (/^\s*(?:$|<!--)/.test(lines[index] ?? "end"));
  if (!/^\s*[^\s#]/.test(lines[index] ?? "")) return undefined;
  const entries: { line: number; text: string }[] = [];
  const limit = Math.min(lines.length, index + MAX_NAME_LINES);
  for (let at = index; at < limit && !/^\s*#/.test(lines[at] ?? ""); at++) {
    const [text, last] = [lines[at] ?? "", entries.at(-1)];
    if (text.trim() === "") continue;
    const isAfterGap = (lines[at - 1] ?? "").trim() === "";
    if (!last || startsNameEntry(text.replace(/[*`\\]/g, ""), isAfterGap, last.text))
      entries.push({ line: at + 1, text });
    else if (isAfterGap) break;
    else last.text += ` ${text}`;
  }
  return joinNameEntries(entries.map(({ text, line }) => splitNameLine(text, line, heading)));
}

/** Whether a line is a further `name - summary`. Within a paragraph, only a name of C's kind is sure to start one. */
export function startsNameEntry(text: string, isAfterGap: boolean, before: string): boolean {
  const names = /^\s*([\w.+-]+(?:, *[\w.+-]+){0,50}) +[-\u2013\u2014]{1,2}\s/.exec(text)?.[1];
  return (
    names !== undefined && (isAfterGap || (names.includes("_") && /\s\\?[-\u2013\u2014]{1,2}\s/.test(before)))
  );
}

/** NAME in English, and in the languages that `lexgrog` knows. */
export function isNameHeading(title: string): boolean {
  return [title.toUpperCase(), title.replaceAll("i", "İ").toUpperCase()].some((upper) =>
    NAME_HEADINGS.has(upper.trim()),
  );
}

export function splitNameLine(text: string, line: number, heading = "NAME"): NameLine {
  const dash = /\s\\?[-\u2013\u2014]{1,2}(?:\s|$)/.exec(text);
  const names = text
    .slice(0, dash?.index)
    .replace(/[*`\\]/g, "")
    .split(/,|\sand\s/);
  return {
    names: names.map((name) => name.trim()).filter(Boolean),
    description: dash ? text.slice(dash.index + dash[0].length).trim() : "",
    line,
    ...(heading === "NAME" ? {} : { heading }),
  };
}

/** NAME may have several `name - summary` entries, and a list of names may be broken before its summary. */
export function joinNameEntries(entries: readonly NameLine[]): NameLine | undefined {
  const last = entries.findLastIndex(({ description }) => description !== "");
  const [first, ...others] = entries.slice(0, Math.max(0, last) + 1);
  const names = others.flatMap((entry) => entry.names).filter((name) => !name.includes(" "));
  const description = entries.find((entry) => entry.description !== "")?.description ?? "";
  return first && { ...first, names: [...first.names, ...names], description };
}
