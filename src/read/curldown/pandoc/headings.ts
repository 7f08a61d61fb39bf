import { isNameHeading } from "../../../document/references.js";
import { withoutMarks } from "./title.js";

/** A heading as the source's lines show it. `index` and `endIndex` count from 0. */
export interface HeadingLines {
  level: number;
  title: string;
  index: number;
  endIndex: number;
}

/** `{#id .class}` after a heading's text is for pandoc, and is not printed. */
export function withoutAttributes(title: string): string {
  return title.endsWith("}") ? title.replace(/ ?\{(?:[#.][^{}]{0,200}|-)\}$/, "") : title;
}

export function headingAt(lines: readonly string[], index: number): HeadingLines | undefined {
  const text = (lines[index] ?? "").slice(0, 1000).trimEnd();
  const [, hashes, title = ""] = /^(#{1,6})(?:[ \t]+|(?=[A-Z]{2}))(.*)/.exec(text) ?? [];
  if (hashes) {
    const words = withoutAttributes(title).replace(/ ?#{1,6}$/, "");
    return { level: hashes.length, title: withoutMarks(words), index, endIndex: index };
  }
  const underline = /^(?:=+|-+)\s*$/.exec(lines[index + 1] ?? "")?.[0];
  if (!underline || text === "") return undefined;
  return { level: underline.startsWith("=") ? 1 : 2, title: withoutMarks(text), index, endIndex: index + 1 };
}

/** A page's title may stand above NAME, and seldom anything else. */
const HEADINGS_TRIED = 3;

/** The first few headings from line `start` on. */
export function firstHeadings(lines: readonly string[], start: number): HeadingLines[] {
  const found: HeadingLines[] = [];
  for (let index = start; index < lines.length && found.length < HEADINGS_TRIED; index++) {
    if (/^(?:```|~~~)/.test(lines[index] ?? "")) break;
    const heading = headingAt(lines, index);
    if (!heading) continue;
    found.push(heading);
    index = heading.endIndex;
  }
  return found;
}

/** How a page's body starts. */
export interface Outline {
  /** A heading that stands for the whole page, such as `# tide(1)`. */
  title: HeadingLines | undefined;
  name: HeadingLines | undefined;
  /** The level of the headings that are sections. */
  sectionLevel: number;
}

export function outlineOf(lines: readonly string[], start: number): Outline {
  const headings = firstHeadings(lines, start);
  const [first, second] = headings;
  const name = headings.find(({ title }) => isNameHeading(title));
  const namesPage = /^\S+ ?\(\d\w*\)/.test(first?.title ?? "");
  const title =
    first !== name && (namesPage || (first && name && first.level < name.level)) ? first : undefined;
  return { title, name, sectionLevel: (name ?? (title ? second : first))?.level ?? 1 };
}
