/** Which of a project's public functions have a page. */
import { rememberLast } from "../../base/last-result-cache.js";
import { addTo } from "../../base/multimap.js";
import type { Page } from "../../document/page.js";
import { bodyOf } from "../../facts/c/macros.js";
import type { Declaration } from "../../facts/c/types.js";
import { mayDescribeC } from "../../facts/facts.js";
import type { Headers } from "../../facts/headers.js";
import { isWithheld } from "../../facts/withheld.js";
import type { PageIndex } from "../machinery/page-index.js";

/** "Nearly all" is this share of the functions, and at least this many. */
const MIN_SHARE = 0.8;
const MIN_DOCUMENTED = 5;
const PRIVATE_NAME = /^_|_$|__|_(?:private|internal)(?:_|$)/;
/** A name and its parameters, in any markup. `name()` and `name(3)` only mention it. */
const WITH_PARAMETERS = /\b([A-Za-z]\w*)[*`" ]{0,4}\((?!\d\w*\)|\))/g;

/** Those that may describe C, in the order of their paths. */
export const pagesIn = rememberLast((index: PageIndex): Page[] => {
  const pages = new Set([...index.names()].flatMap((name) => index.pagesNamed(name)));
  return [...pages].filter(mayDescribeC).sort((first, second) => (first.path < second.path ? -1 : 1));
});

/** Whether what stands before a name on its line makes it a prototype's, and not a call's. */
function isResult(before: string): boolean {
  if (/=|\((?!\*)|\b(?:return|else)\b/.test(before)) return false;
  return /^(?:\S|$)/.test(before) || /^\s*\w[\w ]*[ *]+$/.test(before);
}

/** Which of these names some page shows a prototype of. Nothing is parsed, since every page is searched. */
function namesShownIn(pages: readonly Page[], wanted: ReadonlySet<string>): Set<string> {
  const shown = new Set<string>();
  for (const { source } of wanted.size > 0 ? pages : []) {
    const text = source.text.replace(/\\f[BIRP]|\\(?=_)/g, "");
    for (const { 1: name = "", index } of text.matchAll(WITH_PARAMETERS)) {
      if (!wanted.has(name)) continue;
      const before = text.slice(Math.max(0, index - 60), index);
      if (isResult(before.slice(before.lastIndexOf("\n") + 1))) shown.add(name);
    }
  }
  return shown;
}

const startOf = (name: string): string => name.slice(0, 3).toLowerCase();

export class Documentation {
  readonly lacking: Declaration[];
  private readonly expecting = new Set<string>();
  private readonly isExpectedEverywhere: boolean;

  constructor(headers: Headers, index: PageIndex) {
    const hasPage = (name: string): boolean => index.pagesNamed(name).length > 0 || index.isUnread(name);
    const declared = headers.publicFunctions.filter(
      ({ name, isStatic, isDeprecated }) =>
        !isStatic &&
        !isDeprecated &&
        !PRIVATE_NAME.test(name) &&
        (hasPage(name) || !headers.declarationsOf(name, "function").some(isWithheld)),
    );
    const unnamed = new Set(declared.map(({ name }) => name).filter((name) => !hasPage(name)));
    // After `#define demo_open demo_open_v2`, the page of the one is the other's.
    for (const [name, forms] of unnamed.size > 0 ? headers.macros : []) {
      if (hasPage(name)) for (const macro of forms) unnamed.delete(bodyOf(macro));
    }
    const byHeader = new Map<string, Declaration[]>();
    for (const one of declared) addTo(byHeader, one.file.path, one);
    const starts = new Set(
      declared.filter(({ name }) => !unnamed.has(name)).map(({ name }) => startOf(name)),
    );
    const hasOwn = (path: string): boolean =>
      byHeader.get(path)?.some(({ name }) => !unnamed.has(name)) ?? false;
    const ownHeaders = new Set([...byHeader.keys()].filter(hasOwn));
    // A header may also declare what an old system lacks, such as `strcasecmp`.
    const isOwn = ({ name, file }: Declaration): boolean =>
      starts.size === 0 || starts.has(startOf(name)) || (starts.size > 3 && ownHeaders.has(file.path));
    const functions = declared.filter(isOwn);
    const wanted = functions.filter(({ name }) => unnamed.has(name));
    const shown = namesShownIn(pagesIn(index), new Set(wanted.map(({ name }) => name)));
    this.lacking = wanted.filter(({ name }) => !shown.has(name));

    const lacking = new Set(this.lacking);
    const isNearlyAll = (all: readonly Declaration[]): boolean =>
      all.filter((one) => !lacking.has(one)).length >= Math.max(MIN_DOCUMENTED, MIN_SHARE * all.length);
    this.isExpectedEverywhere = isNearlyAll(functions);
    for (const [path, all] of byHeader) if (isNearlyAll(all.filter(isOwn))) this.expecting.add(path);
  }

  /** Whether nearly all functions have a page, in the whole project or in this header: it may be one library's of several. */
  isExpectedIn(headerPath: string): boolean {
    return this.isExpectedEverywhere || this.expecting.has(headerPath);
  }
}
