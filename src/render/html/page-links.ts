import { stemOf } from "../../document/page.js";
import { isPageLink } from "../../document/references.js";
import { allBlocks, plainText } from "../../document/runs.js";
import type { Document } from "../../document/tree.js";
import { isHeading, type PageAnchors } from "./anchors.js";
import type { HrefOf, Targets } from "./inline.js";

const SECTIONS = ["1", "2", "3", "4", "5", "6", "7", "8", "9"];

/** The anchor that GitHub gives a heading. */
function githubSlug(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
}

/** Leads the links that an author wrote for GitHub to the same places in the site. */
export function pageLinkFollower(
  { blocks, meta }: Document,
  { anchorOf }: PageAnchors,
  hrefOf: HrefOf,
): Targets["hrefOfPageLink"] {
  let ids: Map<string, string> | undefined;
  const findIds = (): Map<string, string> => {
    // Backwards, so that the first of two alike wins.
    const headings = allBlocks(blocks).filter(isHeading).reverse();
    return new Map([
      ...headings.map((heading) => [githubSlug(plainText(heading.content)), anchorOf(heading).id] as const),
      ...headings.flatMap((heading) =>
        [anchorOf(heading).id, ...anchorOf(heading).aliases].map(
          (name) => [name, anchorOf(heading).id] as const,
        ),
      ),
    ]);
  };
  return (url) => {
    if (!isPageLink(url)) return undefined;
    if (url.startsWith("#")) {
      ids ??= findIds();
      const id = ids.get(url.slice(1)) ?? ids.get(url.slice(1).toLowerCase());
      return id && `#${id}`;
    }
    const name = stemOf(url.replace(/#.*/s, ""));
    for (const section of [meta.section, ...SECTIONS]) {
      const href = hrefOf({ name, section });
      if (href) return href;
    }
    return undefined;
  };
}
