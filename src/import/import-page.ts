import { projectName, referencePrefixes } from "../document/dialect.js";
import { MAX_PAGE_BYTES, tooLarge } from "../document/fault.js";
import { decode, linesOf } from "../document/source.js";
import { Log, Refusal, type Remark } from "../read/roff/log.js";
import { folded, type TextLine, textOf } from "../read/roff/outline.js";
import { readOutline } from "../read/roff/reader.js";
import { readStatements } from "../read/roff/statements.js";
import { commentLines, writeBody } from "./curldown/blocks.js";
import { headerLines, identityOf } from "./header.js";
import { BULLET, Idioms } from "./idioms.js";
import { readOpeningComment } from "./opening-comment.js";
import { type Mismatch, prove } from "./proof.js";
import { takeSeeAlso } from "./see-also.js";
import { type PageWords, wordsIn } from "./words.js";

export interface ImportSettings {
  copyright?: string | undefined;
  license?: string | undefined;
  source?: string | undefined;
}

export type Imported =
  | {
      kind: "page";
      markdown: string;
      section: string;
      hasLegalLines: boolean;
      suitsCd2nroff: boolean;
      remarks: Remark[];
    }
  | { kind: "alias"; target: string; line: number }
  /** `isManPage` is false for a file that is something else altogether. */
  | { kind: "refused"; line: number; message: string; isManPage: boolean };

/** These build their pages with cd2nroff. */
const CD2NROFF_PROJECTS = new Set(["curl", "libssh2", "trurl", "wcurl"]);

/** The file that a page holds nothing but a `.so` for. */
function aliasIn(lines: readonly string[]): Imported | undefined {
  const isContent = (line: string): boolean => !/^(?:[.']?[ \t]*(?:\\["#]|$))/.test(line);
  const index = lines.findIndex(isContent);
  const target = /^\.[ \t]*so[ \t]+(\S+)/.exec(lines[index] ?? "")?.[1];
  return target && lines.findLastIndex(isContent) === index
    ? { kind: "alias", target, line: index + 1 }
    : undefined;
}

/** The author was told of these changes, so the proof expects them. */
function expectBullets({ words, lines }: PageWords, tags: readonly TextLine[]): void {
  const markers = new Map(tags.map((tag) => [tag.line, folded(textOf(tag))]));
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

function convert(lines: readonly string[], path: string, settings: ImportSettings, log: Log): Imported {
  const statements = readStatements(lines, log);
  const outline = readOutline(statements, lines, log);
  const identity = identityOf(outline, path, settings.source, log);
  const opening = readOpeningComment(outline.openingComment, settings.license);
  const copyright = opening.copyright ?? settings.copyright;
  const header = headerLines({
    ...identity,
    copyright,
    license: opening.license,
    seeAlso: takeSeeAlso(outline.sections),
  });
  const idioms = new Idioms(log);
  const sections = outline.sections.map((section) => idioms.apply(section));
  const project = projectName(identity.source, {});
  const style = {
    referencePrefixes: referencePrefixes(project, {}),
    suitsCd2nroff: CD2NROFF_PROJECTS.has(project),
  };
  const original = wordsIn(statements);
  expectBullets(original, idioms.replacedBullets);

  const attempt = (starlessLines: ReadonlySet<number>, carefulLines: ReadonlySet<number>): Attempt => {
    const chunks = [
      header.join("\n"),
      commentLines(opening.rest),
      ...writeBody(sections, { ...style, starlessLines, carefulLines }),
    ];
    const markdown = `${chunks.filter(Boolean).join("\n\n")}\n`;
    const isExplained = ({ line, endLine }: Mismatch): boolean =>
      log.faultyLines.has(line) && log.faultyLines.has(endLine);
    return { markdown, mismatches: prove(original, markdown).filter((mismatch) => !isExplained(mismatch)) };
  };
  const { markdown, mismatches } = plainestAttempt(attempt);
  for (const { line, message } of mismatches) log.error(line, message);
  const hasLegalLines = copyright !== undefined && opening.license !== undefined;
  return {
    kind: "page",
    markdown,
    section: identity.section,
    hasLegalLines,
    suitsCd2nroff: style.suitsCd2nroff,
    remarks: log.remarks,
  };
}

/** Converts one man(7) page, and proves the result. `path` stands in for what `.TH` leaves out. */
export function importPage(path: string, bytes: Uint8Array, settings: ImportSettings): Imported {
  if (bytes.length > MAX_PAGE_BYTES)
    return { kind: "refused", line: 1, message: tooLarge().message, isManPage: true };
  const source = decode(bytes);
  const lines = linesOf(source);
  const alias = aliasIn(lines);
  if (alias) return alias;
  if (!lines.some((line) => /^\.[ \t]*(?:TH|SH|Dd|Dt)\b/i.test(line))) {
    const message = "This is not a man page: it has no `.TH` and no `.SH`. Name the page's roff source.";
    return { kind: "refused", line: 1, message, isManPage: false };
  }
  const log = new Log();
  const [legacyLine] = source.legacyLines;
  if (legacyLine)
    log.notice(legacyLine, "Bytes that are not UTF-8 were read as Windows-1252. Check those letters.");
  try {
    return convert(lines, path, settings, log);
  } catch (error) {
    if (error instanceof Refusal)
      return { kind: "refused", line: error.line, message: error.message, isManPage: true };
    throw error;
  }
}
