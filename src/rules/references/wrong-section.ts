import { splitManFileName } from "../../document/man-file-name.js";
import type { Page } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { fileNameOf } from "../../snapshot/paths.js";
import { replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { hasOwnPrefix, isExternal, mentionsIn } from "./mentions.js";

/** Those that a page has under one of its names. A roff page is installed by its file's, whatever `.TH` says. */
function sectionsOf(page: Page, name: string): string[] {
  const aliases = page.aliasFiles?.filter((alias) => alias.name === name).map(({ section }) => section) ?? [];
  const own = offers(page, "roff") ? splitManFileName(fileNameOf(page.path))?.section : undefined;
  const isSame = own?.toLowerCase() === page.meta.section.toLowerCase();
  return [...aliases, ...(own && !isSame ? [own] : []), page.meta.section];
}

/** `man 3 pcap` finds `pcap.3pcap`, and letter case does not count. */
function mayBeIn(section: string, page: Page, name: string): boolean {
  if (page.fault || page.isSectionOpen || section.startsWith("@")) return true;
  if (offers(page, "curldown-header")) return page.meta.section.toLowerCase() === section.toLowerCase();
  return sectionsOf(page, name).some((own) => own.toLowerCase().startsWith(section.toLowerCase()));
}

export const wrongSection: Rule = {
  name: "wrong-section",
  severity: "warning",
  reason: "`man` does not find a page under another section than its own.",
  looksBeyondPage: true,
  *check(page, options, neighbours) {
    for (const mention of mentionsIn(page)) {
      const { name, section, line, column } = mention;
      const targets = neighbours?.index.pagesNamed(name) ?? [];
      const right = targets[0] && sectionsOf(targets[0], name)[0];
      if (!right || targets.some((target) => mayBeIn(section, target, name))) continue;
      // `curl_easy_pause(0)` is a call.
      if (section === "0" || isExternal(mention, options) || neighbours?.index.isUnread(name)) continue;
      // A page does not list itself, so `tide(3)` means another page by `tide(2)` or `tide(1)`.
      if (mention.isInSeeAlso && targets.some(({ path }) => path === page.path)) continue;
      // The system may have a `printf(3)` beside this project's `printf(1)`.
      const isSafe = hasOwnPrefix(name, page) && mention.listed !== undefined && targets.length === 1;
      const at = { line, column: column + name.length };
      yield {
        line,
        column,
        message: `${quote(name)} is in section ${right}, not ${section}. Write ${quote(`${name}(${right})`)}.`,
        fix: replaceText(page, at, `(${section})`, `(${right})`, isSafe),
      };
    }
  },
};
