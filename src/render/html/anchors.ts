import { allBlocks, plainText } from "../../document/runs.js";
import type { Block, Heading, Paragraph } from "../../document/tree.js";

/** The places in a page that a link can name. All are safe in an attribute, and keep letter case: `-r` is not `-R`. */
export interface Anchor {
  id: string;
  /** Other names that lead to the same heading. */
  aliases: string[];
}

export interface PageAnchors {
  anchorOf(heading: Heading): Anchor;
  /** For the terms of definition lists, such as the variables that one option takes. */
  termIds: ReadonlyMap<Paragraph, string>;
  seeAlso: Anchor;
}

const MAX_LABEL_LENGTH = 200;
const MAX_SLUG_LENGTH = 80;
const NAME = /^[\p{L}\p{N}_](?:[\p{L}\p{N}_.-]*[\p{L}\p{N}_])?$/u;

/** `-o, -O, --output=<file>` gives the long option first. */
function optionNames(label: string): string[] {
  const names = label.match(/(?<=^|[,|/] ?| or )--?\w(?:[\w.-]*\w)?/g) ?? [];
  return names.toSorted((first, second) => Number(second.startsWith("--")) - Number(first.startsWith("--")));
}

/** What a heading defines, without its values and arguments: `CURLE_OK` for `CURLE_OK (0)`. None for a phrase. */
export function namesIn(heading: string): string[] {
  const label = heading.slice(0, MAX_LABEL_LENGTH).trim();
  if (label.startsWith("-")) return optionNames(label);
  const called = /^(?:[\w ]+ \**)?(\w+_\w+)\(/.exec(label)?.[1];
  if (called) return [called];
  const bare = label.replace(/\([^)]*\)|<[^>]*>|\[[^\]]*\]|=.*/g, "").replace(/[\s:,;/]+$/, "");
  const names = bare.split(bare.includes("_") ? /,| and | or / : ",").map((name) => name.trim());
  if (!label.startsWith(names[0] ?? "")) return [];
  if (names.every((name) => NAME.test(name))) return names;
  return /^\w+_\w+(?=[\s:])/.exec(bare) ?? [];
}

function slugOf(text: string): string {
  const start = text.slice(0, MAX_SLUG_LENGTH).trim();
  return start.replace(/[^\p{L}\p{N}_-]+/gu, "-") || "item";
}

/** Links that readers have saved use these, so they must never change: the whole text, and `.2` for a repeat. */
function slugsOf(texts: readonly string[]): string[] {
  const counts = new Map([["content", 1]]);
  return texts.map((text) => {
    const slug = slugOf(text);
    const count = (counts.get(slug) ?? 0) + 1;
    counts.set(slug, count);
    return count > 1 ? `${slug}.${count}` : slug;
  });
}

export function isHeading(block: Block): block is Heading {
  return block.kind === "section" || block.kind === "item" || block.kind === "subheading";
}

/** Terms choose last, so that none takes a heading's anchor. */
function termIdsOf(blocks: readonly Block[], taken: Set<string>): Map<Paragraph, string> {
  const terms = blocks.flatMap((block) =>
    block.kind === "definitions" ? block.items.map(({ term }) => term) : [],
  );
  const counts = new Map<string, number>();
  return new Map(
    terms.map((term) => {
      const text = plainText(term.content);
      const slug = namesIn(text)[0] ?? slugOf(text);
      let id = slug;
      while (taken.has(id)) {
        const count = (counts.get(slug) ?? 1) + 1;
        counts.set(slug, count);
        id = `${slug}.${count}`;
      }
      taken.add(id);
      return [term, id];
    }),
  );
}

/** Each heading goes by the plain name that it defines, unless another has that name already, and by its slug. */
export function anchorsOf(blocks: readonly Block[]): PageAnchors {
  const all = allBlocks(blocks);
  const headings = all.filter(isHeading);
  const texts = [...headings.map(({ content }) => plainText(content)), "SEE ALSO"];
  const slugs = slugsOf(texts);
  const taken = new Set(["content", ...slugs]);
  const anchorAt = (index: number): Anchor => {
    const slug = slugs[index] ?? "";
    const names = namesIn(texts[index] ?? "").filter((name) => name === slug || !taken.has(name));
    for (const name of names) taken.add(name);
    const [id = slug, ...aliases] = new Set([...names, slug]);
    return { id, aliases };
  };
  const anchors = new Map(headings.map((heading, index) => [heading, anchorAt(index)]));
  const seeAlso = anchorAt(headings.length);
  return { anchorOf: (heading) => anchors.get(heading) as Anchor, seeAlso, termIds: termIdsOf(all, taken) };
}
