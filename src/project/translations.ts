import { nameLineOf, outputStemOf, type Page } from "../document/page.js";
import { folderOf } from "../snapshot/paths.js";

/** Languages that manuals are translated into. Codes that in a source tree mean other things (io, os, ts) are left out. */
const LANGUAGES = new Set(
  `af ar ast az be bg bn bs ca cs cy da de el en eo es et eu fa fi fr ga gl he hi hr hu hy id is it ja ka kk ko
  lt lv mk mn ms nb nl nn no pl pt ro ru sk sl sq sr sv ta th tr uk ur uz vi zh`.split(/\s+/),
);
const LOCALE = /^([a-z]{2,3})(?:[_-]([A-Za-z]{2}|Han[st]|Latn))?(?:\.[\w-]{1,12})?(@[a-z]{1,12})?$/;
const SCRIPTS: Record<string, string> = { Hans: "_CN", Hant: "_TW", Latn: "@latin" };

/** A folder's name as `man` spells that language: `pt_BR` for `pt-br`. */
export function localeNamed(name: string): string | undefined {
  const [, language = "", region, variant = ""] = LOCALE.exec(name) ?? [];
  if (!LANGUAGES.has(language) || (name.includes(".") && !/\.(?:utf|iso|koi|euc)/i.test(name)))
    return undefined;
  return language + (region ? (SCRIPTS[region] ?? `_${region.toUpperCase()}`) : "") + variant;
}

function hasTranslatedName(page: Page): boolean {
  return (nameLineOf(page)?.heading ?? "NAME").toUpperCase() !== "NAME";
}

/** The innermost folder above a page that is named like a language. */
function languageFolderOf({ path }: Page): { folder: string; language: string } | undefined {
  const names = folderOf(path).split("/");
  const depth = names.findLastIndex(localeNamed);
  const language = localeNamed(names[depth] ?? "");
  return language ? { folder: names.slice(0, depth + 1).join("/"), language } : undefined;
}

/**
 * Sets `meta.language` on the translations among `pages`. A name such as `ca` or `id` proves nothing, so a folder
 * counts only if it holds a page that the project has outside it too, or one whose NAME heading is translated.
 * `everyPage` is asked for only if some folder is named like a language.
 */
export function markTranslations(pages: readonly Page[], everyPage: () => readonly Page[]): void {
  const oneForEachFolder = new Map(pages.map((page) => [folderOf(page.path), page]));
  if (![...oneForEachFolder.values()].some(languageFolderOf)) return;
  const placed = [...new Set([...everyPage(), ...pages])].map((page) => ({
    page,
    name: `${outputStemOf(page)}(${page.meta.section})`,
    ...languageFolderOf(page),
  }));
  const namesIn = (wanted: string | undefined): Set<string> =>
    new Set(placed.filter(({ language }) => language === wanted).map(({ name }) => name));
  // Where every language has a folder, `en` holds the originals.
  const [originals, english] = [namesIn(undefined), namesIn("en")];
  const translated = new Set<string | undefined>();
  for (const { page, name, folder, language } of placed) {
    if (folder === undefined || translated.has(folder)) continue;
    const isTranslation = language !== "en" && (english.has(name) || hasTranslatedName(page));
    if (originals.has(name) || isTranslation) translated.add(folder);
  }
  for (const { page, folder, language } of placed) {
    if (language && translated.has(folder)) page.meta.language = language;
  }
}
