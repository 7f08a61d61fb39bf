import { projectName, referencePrefixes } from "../document/dialect.js";
import { MAX_PAGE_BYTES, tooLarge } from "../document/fault.js";
import type { ParsedPage } from "../document/page.js";
import type { Reference } from "../document/references.js";
import { decode, linesOf, type Source } from "../document/source.js";
import { spellConvention } from "../read/curldown/fonts/convention.js";
import { BULLET } from "../read/roff/idioms.js";
import { Log, quoted, Refusal, type Remark } from "../read/roff/log.js";
import { readTree } from "../read/roff/parse.js";
import { readRoffPage } from "../read/roff/read-page.js";
import { readStatements } from "../read/roff/statements.js";
import { bannerSource } from "../render/banner.js";
import { sortComments } from "./comments.js";
import { commentBlock, commentLines, writeBody } from "./curldown/blocks.js";
import { chooseConvention } from "./curldown/choose-convention.js";
import { wordsInOtherFonts } from "./font-proof.js";
import { withHangingPrototypes } from "./hanging-prototypes.js";
import { aliasEntries, headerText, type Identity, identityOf } from "./header.js";
import { readOpeningComment } from "./opening-comment.js";
import { type Mismatch, prove, reread } from "./proof.js";
import { splitSeeAlso } from "./see-also.js";
import { type PageWords, wordsIn } from "./words.js";

export interface ImportSettings {
  copyright?: string | undefined;
  license?: string | undefined;
  source?: string | undefined;
  /** The project that takes the page in has a cd2nroff. */
  hasScript?: boolean | undefined;
  /** The names of the stubs and links that lead to the page. A section of "" is the page's own. */
  aliases?: readonly Reference[] | undefined;
}

export interface Stub {
  kind: "alias";
  target: string;
  line: number;
}

export type Imported =
  | {
      kind: "page";
      markdown: string;
      section: string;
      hasLegalLines: boolean;
      /** It has only the fields and the markdown that cd2nroff reads. */
      suitsCd2nroff: boolean;
      remarks: Remark[];
    }
  | Stub
  /** `isManPage` is false for a file that is something else altogether. */
  | { kind: "refused"; line: number; message: string; isManPage: boolean };

/** These build their pages with cd2nroff. */
const CD2NROFF_PROJECTS = new Set(["curl", "libssh2", "trurl", "wcurl"]);

/** curl's pages about its own tools name those as their source, so the licence and the banner count too. */
function isForCd2nroff(
  page: ParsedPage,
  { source, date, manual }: Identity,
  license: string | undefined,
): boolean {
  const isScriptOutput =
    bannerSource(page.source.text) !== undefined && /^\d{4}-\d\d-\d\d$/.test(date) && manual === undefined;
  return isScriptOutput || license === "curl" || CD2NROFF_PROJECTS.has(projectName(source.toLowerCase(), {}));
}

/** The file that a page holds nothing but a `.so` for. */
export function stubIn(lines: readonly string[]): Stub | undefined {
  const isContent = (line: string): boolean => !/^(?:[.']?[ \t]*(?:\\["#]|$))/.test(line);
  const index = lines.findIndex(isContent);
  const target = /^\.[ \t]*so[ \t]+(\S+)/.exec(lines[index] ?? "")?.[1];
  return target && lines.findLastIndex(isContent) === index
    ? { kind: "alias", target, line: index + 1 }
    : undefined;
}

/** The author was told of these changes, so the proof expects them. */
function expectBullets({ words, lines }: PageWords, { roff }: ParsedPage): void {
  const markers = new Map(roff?.replacedBullets.map(({ line, text }) => [line, text]));
  if (markers.size === 0) return;
  for (const [index, line] of lines.entries()) if (markers.get(line) === words[index]) words[index] = BULLET;
}

function linesIn(mismatches: readonly Mismatch[]): Set<number> {
  const lines = new Set<number>();
  for (const { line, endLine } of mismatches) for (let at = line; at <= endLine; at++) lines.add(at);
  return lines;
}

interface Attempt {
  markdown: string;
  rebuilt: ParsedPage;
  mismatches: Mismatch[];
}

/** Lines that come out wrong are written again without stars, and only as a last resort with every escape. */
function plainestAttempt(
  attempt: (starlessLines: ReadonlySet<number>, carefulLines: ReadonlySet<number>) => Attempt,
): Attempt {
  const usual = attempt(new Set(), new Set());
  if (usual.mismatches.length === 0) return usual;
  const starlessLines = linesIn(usual.mismatches);
  const starless = attempt(starlessLines, new Set());
  if (starless.mismatches.length === 0) return starless;
  const careful = attempt(starlessLines, linesIn(starless.mismatches));
  return [usual, starless, careful].reduce((best, next) =>
    next.mismatches.length < best.mismatches.length ? next : best,
  );
}

function noteLosses(original: ParsedPage, rebuilt: ParsedPage, hasFonts: boolean, log: Log): void {
  const words = hasFonts ? wordsInOtherFonts(original.blocks, rebuilt.blocks) : [];
  if (words[0]) {
    const others = words.length > 1 ? ", and so does more of this page" : "";
    log.notice(words[0].line, `${quoted(words[0].text)} comes out in another font${others}.`);
  }
  const line = /\.in(?:\.|$)/i.test(original.path)
    ? original.lines.findIndex((text) => /@\w+@/.test(text))
    : -1;
  if (line >= 0)
    log.notice(
      line + 1,
      "`@VARIABLES@` are kept as text. Write their values, or fill them in after the build.",
    );
}

function convert(path: string, source: Source, settings: ImportSettings, log: Log): Imported {
  const page = readTree(readRoffPage(path, source, {}), {}, log);
  const statements = readStatements(page.lines, new Log());
  const identity = identityOf(page, settings.source, log);
  const project = projectName(identity.source, {});
  const comments = sortComments(page, statements, log);
  const opening = readOpeningComment(comments.opening, settings.license);
  const suitsCd2nroff = settings.hasScript || isForCd2nroff(page, identity, opening.license);
  const all = withHangingPrototypes(page.blocks);
  const convention = suitsCd2nroff ? undefined : chooseConvention(all);
  const { blocks, seeAlso } = suitsCd2nroff ? splitSeeAlso(all) : { blocks: all, seeAlso: [] };
  const copyright = opening.copyright ?? settings.copyright;
  const header = headerText({
    c: copyright,
    "SPDX-License-Identifier": opening.license,
    Title: identity.title,
    Section: identity.section,
    // cd2nroff refuses a page that has none.
    Source: identity.source || (suitsCd2nroff ? identity.manual || identity.title : undefined),
    "See-also": seeAlso,
    ...(convention && {
      Date: identity.date,
      Manual: identity.manual,
      Fonts: spellConvention(convention),
      Aliases: aliasEntries(path, identity.section, settings.aliases ?? []),
    }),
  });
  const top = [
    header,
    (suitsCd2nroff ? commentLines : commentBlock)(comments.keepsOpening ? opening.rest : []),
  ];
  const style = { convention, referencePrefixes: suitsCd2nroff ? referencePrefixes(project, {}) : [] };
  const original = wordsIn(statements);
  expectBullets(original, page);

  const { markdown, rebuilt, mismatches } = plainestAttempt((starlessLines, carefulLines) => {
    const body = writeBody(blocks, comments.body, { ...style, starlessLines, carefulLines });
    const markdown = `${[...top, body].filter(Boolean).join("\n\n")}\n`;
    const rebuilt = reread(markdown);
    const isExplained = ({ line, endLine }: Mismatch): boolean =>
      log.faultyLines.has(line) && log.faultyLines.has(endLine);
    return { markdown, rebuilt, mismatches: prove(original, rebuilt).filter((each) => !isExplained(each)) };
  });
  for (const { line, message } of mismatches) log.error(line, message);
  noteLosses(page, rebuilt, !suitsCd2nroff, log);
  const hasLegalLines = copyright !== undefined && opening.license !== undefined;
  return {
    kind: "page",
    markdown,
    section: identity.section,
    hasLegalLines,
    suitsCd2nroff,
    remarks: log.remarks,
  };
}

/** Converts one man(7) page, and proves the result. `path` stands in for what `.TH` leaves out. */
export function importPage(path: string, bytes: Uint8Array, settings: ImportSettings): Imported {
  if (bytes.length > MAX_PAGE_BYTES)
    return { kind: "refused", line: 1, message: tooLarge().message, isManPage: true };
  const source = decode(bytes);
  const lines = linesOf(source);
  const stub = stubIn(lines);
  if (stub) return stub;
  if (!lines.some((line) => /^\.[ \t]*(?:TH|SH|Dd|Dt)\b/i.test(line))) {
    const message = "This is not a man page: it has no `.TH` and no `.SH`. Name the page's roff source.";
    return { kind: "refused", line: 1, message, isManPage: false };
  }
  const log = new Log();
  const [legacyLine] = source.legacyLines;
  if (legacyLine)
    log.notice(legacyLine, "Bytes that are not UTF-8 were read as Windows-1252. Check those letters.");
  try {
    return convert(path, source, settings, log);
  } catch (error) {
    if (error instanceof Refusal)
      return { kind: "refused", line: error.line, message: error.message, isManPage: true };
    throw error;
  }
}
