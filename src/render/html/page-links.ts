import { isManualSection, stemOf } from "../../document/page.js";
import { isPageLink, type Reference } from "../../document/references.js";
import { allBlocks, plainText } from "../../document/runs.js";
import type { Document } from "../../document/tree.js";
import { anchorsOf, isHeading } from "./anchors.js";

/** The anchor that GitHub gives a heading. */
export function githubSlug(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
}

/** pandoc keeps full stops, and starts at the first letter. */
function pandocSlug(heading: string): string {
  const words = heading.toLowerCase().replace(/[^\p{L}\p{N}_. -]/gu, "");
  return words
    .trim()
    .replace(/ +/g, "-")
    .replace(/^\P{L}+/u, "");
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** A relative address taken apart, with its escapes undone. Either part may be empty. */
export function splitLink(url: string): { file: string; fragment: string } {
  const [, file = "", fragment = ""] = /^([^?#]*)[^#]*#?(.*)$/s.exec(url) ?? [];
  return { file: decoded(file), fragment: decoded(fragment) };
}

/** From each name by which an author may link to a place in the page, to that place's id in our HTML. */
export function linkablePlaces({ blocks, meta }: Pick<Document, "blocks" | "meta">): Map<string, string> {
  const { anchorOf, seeAlso, termIds } = anchorsOf(blocks);
  const headings = allBlocks(blocks)
    .filter(isHeading)
    .map((heading) => ({ text: plainText(heading.content), ...anchorOf(heading) }));
  if (meta.seeAlso.length > 0) headings.push({ text: "SEE ALSO", ...seeAlso });
  const places = new Map<string, string>();
  const add = (name: string, id: string): unknown => places.has(name) || places.set(name, id);
  for (const { id, aliases } of headings) for (const name of [id, ...aliases]) add(name, id);
  for (const slugOf of [githubSlug, pandocSlug]) {
    // Both number the repeats of a heading: `notes`, `notes-1`.
    const counts = new Map<string, number>();
    for (const { text, id } of headings) {
      const slug = slugOf(text);
      const count = counts.get(slug) ?? 0;
      counts.set(slug, count + 1);
      add(count > 0 ? `${slug}-${count}` : slug, id);
    }
  }
  for (const id of termIds.values()) add(id, id);
  return places;
}

export function placeNamed(fragment: string, places: ReadonlyMap<string, string>): string | undefined {
  return places.get(fragment) ?? places.get(fragment.toLowerCase());
}

const SECTIONS = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

/** Looks a link's file up as a page's name: in the section that the name gives, else in `ownSection` first. */
export function findByFileName<T>(
  file: string,
  ownSection: string,
  find: (reference: Reference) => T | undefined,
): T | undefined {
  const name = stemOf(file);
  const [, stem = "", given = ""] = /^(.+)\.([^.]+)$/.exec(name) ?? [];
  const references = [ownSection, ...SECTIONS].map((section) => ({ name, section }));
  if (isManualSection(given)) references.unshift({ name: stem, section: given });
  return references.map(find).find(Boolean);
}

/** The address of the page whose source a link names, with the place in it. */
export type HrefOfSource = (file: string, fragment: string) => string | undefined;

/** Leads the links that an author wrote for GitHub to the same places in the site. */
export function pageLinkFollower(
  document: Document,
  hrefOfSource: HrefOfSource,
): (url: string) => string | undefined {
  let places: Map<string, string> | undefined;
  return (url) => {
    if (!isPageLink(url)) return undefined;
    const { file, fragment } = splitLink(url);
    if (file !== "" && file !== document.fileName) return hrefOfSource(file, fragment);
    places ??= linkablePlaces(document);
    const id = placeNamed(fragment, places);
    return id && `#${id}`;
  };
}
