import { findSection, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import type { Neighbours, RuleOptions } from "../rule.js";

/** Whether a page must suit cd2nroff. */
export function isForScript(page: ParsedPage, options: RuleOptions): boolean {
  return options.cd2nroff !== false && offers(page, "cd2nroff");
}

export function isLibraryPage({ meta }: ParsedPage): boolean {
  return Number.parseInt(meta.section, 10) === 3;
}

/**
 * A libcurl page from before 8.9, or one that is migrated only in part: it lacks a field and its placeholder.
 * Unless it also shows its age, the same lack among modern pages is just a field that was forgotten.
 */
export function isOldGeneration(page: ParsedPage, neighbours: Neighbours | undefined): boolean {
  if (page.meta.source !== "libcurl") return false;
  const has = (title: string): boolean => findSection(page, title) !== undefined;
  const lacksVersion = page.meta.addedIn === "" && !has("%AVAILABILITY%");
  const lacksProtocols = isLibraryPage(page) && page.meta.protocols.length === 0 && !has("%PROTOCOLS%");
  if (!lacksVersion && !lacksProtocols) return false;
  if (has("PROTOCOLS") || has("AVAILABILITY") || page.impliedProtocolsLine) return true;
  return (lacksVersion || has("%AVAILABILITY%")) && !neighbours?.index.areOthersModern(page);
}
