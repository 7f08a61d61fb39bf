import { findSection, type ParsedPage } from "../curldown/parse.js";

export function isLibraryPage({ meta }: ParsedPage): boolean {
  return Number.parseInt(meta.section, 10) === 3;
}

/** A libcurl page from before 8.9, or one that is migrated only in part: it lacks a field and its placeholder. */
export function isOldGeneration(page: ParsedPage): boolean {
  const has = (title: string): boolean => findSection(page, title) !== undefined;
  if (page.meta.source !== "libcurl") return false;
  if (page.meta.addedIn === "" && !has("%AVAILABILITY%")) return true;
  const lacksProtocols = isLibraryPage(page) && page.meta.protocols.length === 0 && !has("%PROTOCOLS%");
  return lacksProtocols && (has("PROTOCOLS") || has("%AVAILABILITY%"));
}
