import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import { stemOf } from "../../document/page.js";
import type { Verbatim } from "../../document/tree.js";
import type { Headers } from "../../facts/headers.js";
import { type PageCode, readPageCode } from "../../facts/page-code.js";
import type { SourceFile } from "../../facts/place.js";
import { nameLineIn } from "../machinery/body-text.js";
import { isTemplate } from "../machinery/conventions.js";
import type { Neighbours } from "../rule.js";

export type Part = "synopsis" | "example" | "other";

/** Pages on commands, and a template, describe no C. */
export function describesCode(page: ParsedPage): boolean {
  return !/^[168]/.test(page.meta.section) && !isTemplate(page);
}

/** The blocks that may hold C, by the section that they stand in. */
export const codeBlocksOf = rememberLast((page: ParsedPage): Record<Part, Verbatim[]> => {
  const parts: Record<Part, Verbatim[]> = { synopsis: [], example: [], other: [] };
  if (!describesCode(page)) return parts;
  let next = 0;
  for (const block of page.blocks) {
    if (block.kind !== "verbatim" || !/^(?:c|h|cpp|c\+\+|)$/i.test(block.language)) continue;
    while ((page.sections[next]?.line ?? Infinity) < block.line) next++;
    const title = page.sections[next - 1]?.title.toUpperCase() ?? "";
    parts[title === "SYNOPSIS" ? "synopsis" : title.startsWith("EXAMPLE") ? "example" : "other"].push(block);
  }
  return parts;
});

/** The page with all but these blocks left blank, so that lines and columns stay the page's own. */
export function codeIn({ path, lines }: ParsedPage, blocks: readonly Verbatim[]): SourceFile {
  let text = "";
  let line = 1;
  for (const block of blocks) {
    const first = block.line + Number(block.fence !== "");
    const last = block.endLine - Number(block.fence !== "" && block.closed);
    if (last < first) continue;
    // The semicolon keeps an unfinished statement from spoiling the next block's.
    text += `${line > 1 ? ";" : ""}${"\n".repeat(first - line)}${lines.slice(first - 1, last).join("\n")}\n`;
    line = last + 1;
  }
  return { path, text };
}

export function headersFor(
  page: ParsedPage,
  neighbours: Pick<Neighbours, "facts"> | undefined,
): Headers | undefined {
  const headers = neighbours?.facts.headers;
  return headers && describesCode(page) ? headers : undefined;
}

const synopses = rememberLast((headers: Headers) =>
  rememberLast((page: ParsedPage) => readPageCode(codeIn(page, codeBlocksOf(page).synopsis), headers)),
);

/** Undefined in a project without headers. */
export function synopsisOf(
  page: ParsedPage,
  neighbours: Pick<Neighbours, "facts"> | undefined,
): PageCode | undefined {
  const headers = headersFor(page, neighbours);
  return headers && synopses(headers)(page);
}

/** The names that a page documents: its file's, and those in its NAME line. */
export function ownNames(page: ParsedPage): string[] {
  return [stemOf(page.path), ...(nameLineIn(page)?.names ?? [])];
}

export function hasWord(text: string, word: string): boolean {
  for (let at = word ? text.indexOf(word) : -1; at >= 0; at = text.indexOf(word, at + word.length)) {
    if (!/\w/.test(text.charAt(at - 1) + text.charAt(at + word.length))) return true;
  }
  return false;
}
