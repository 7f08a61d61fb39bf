import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import type { Declaration } from "../../facts/c/types.js";
import type { Headers } from "../../facts/headers.js";
import { type PageCode, readPageCode } from "../../facts/page-code.js";
import { type InPage, isCode, isPrototypeHeading, sectionsOf, writtenSynopsisOf } from "./code-blocks.js";
import { excerptOf, type Leaf } from "./excerpt.js";

const DEFINITION = /^\s*(?:typedef |(?:struct|union|enum) \w+\s*(?:\{|$))/;
const PROTOTYPE = /^\s{0,8}(?!return|else)\w+(?: \w+){0,5}[ *]{1,4}\w+ ?\(/;
/** These may show what a declaration used to be, or is elsewhere. */
const NOT_TODAY = /HISTORY|VERSION|COMPAT|PORTAB|CHANGE|MIGRAT|STANDARDS|CONFORMING|BUGS/;

function mayDeclare(leaf: Leaf): boolean {
  if (!isCode(leaf)) return isPrototypeHeading(leaf);
  return leaf.block.lines.some((line) => DEFINITION.test(line) || PROTOTYPE.test(line));
}

const shown = rememberLast((page: ParsedPage) =>
  rememberLast((headers: Headers): InPage<PageCode> | undefined => {
    const sections = sectionsOf(page).filter(({ part, title }) => part === "other" && !NOT_TODAY.test(title));
    const leaves = sections.flatMap((section) => section.leaves.filter(mayDeclare));
    if (leaves.length === 0) return undefined;
    const file = excerptOf(page, leaves);
    const code = readPageCode(file, headers);
    const inSynopsis = new Set(writtenSynopsisOf(page, headers).declarations.map(({ name }) => name));
    const prototypes = new Set(
      code.statements.filter(({ ending }) => ending !== "body").map(({ head }) => head?.at),
    );
    const isLibrarys = ({ name, nameAt, type }: Declaration): boolean =>
      type.kind === "function" &&
      type.returns !== undefined &&
      prototypes.has(nameAt) &&
      !inSynopsis.has(name) &&
      headers.declarationsOf(name, "function").length > 0;
    const declarations = code.declarations.filter(
      (one) => one.kind === "typedef" || one.kind === "tag" || isLibrarys(one),
    );
    return { ...code, file, declarations, macros: [], statements: [] };
  }),
);

/** The types and the library's prototypes that a page shows outside its SYNOPSIS and its examples. */
export function shownCodeOf(page: ParsedPage, headers: Headers): InPage<PageCode> | undefined {
  return shown(page)(headers);
}
