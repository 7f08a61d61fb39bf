import { outputStemOf, type Page } from "../document/page.js";
import { textOf } from "../document/runs.js";
import type { Document } from "../document/tree.js";
import { layOut } from "../render/layout.js";
import { CODE_RULES } from "../rules/code/index.js";
import { PROSE_RULES } from "../rules/prose/index.js";
import type { Finding } from "../rules/rule.js";

const ON_PRINTED_TEXT = new Set([...CODE_RULES, ...PROSE_RULES].map(({ name }) => name));

export function isConversion(before: Page, after: Page): boolean {
  return before.reader.offers.join() !== after.reader.offers.join();
}

/** For each added page that is an old one written in another format, the old one. Its file may still be there. */
export function findConversions(old: readonly Page[], added: readonly Page[]): Map<Page, Page> {
  const nameOf = (page: Page): string =>
    `${outputStemOf(page)}/${page.meta.section.charAt(0)}/${page.meta.language ?? ""}`;
  const byName = new Map(added.length > 0 ? old.map((page) => [nameOf(page), page]) : []);
  return new Map(
    added.flatMap((page): [Page, Page][] => {
      const former = byName.get(nameOf(page));
      return former && isConversion(former, page) ? [[page, former]] : [];
    }),
  );
}

/** Whether two pages print the same characters, whatever their fonts and spacing. */
export function printsTheSame(before: Document, after: Document): boolean {
  const printed = (document: Document): string =>
    layOut(document)
      .map(({ runs }) => textOf(runs).replace(/\s+/g, ""))
      .join("");
  return printed(before) === printed(after);
}

/** Such a fault was in any page that printed the same, even if no rule could see it in that page's format. */
export function isInPrintedText({ rule, line }: Finding, { header }: Page): boolean {
  return ON_PRINTED_TEXT.has(rule) && line > header.endLine;
}
