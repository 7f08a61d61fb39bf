import { isVersion, readHeaderLine } from "../../cd2nroff/header.js";
import { canonicalName, knownBackends, knownProtocols } from "../../document/dialect.js";
import { type Entry, isExtraField, isListField } from "../../document/header.js";
import type { ParsedPage } from "../../document/page.js";
import { isBareSection } from "../header/empty-entry.js";
import { lineOf, replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { isLibraryPage } from "../machinery/page-generation.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule, RuleOptions } from "../rule.js";

/** Most lines of most headers. cd2nroff and YAML read them alike. */
const PLAIN_FIELD =
  /^(?:(?:Title|Source|SPDX-License-Identifier): [A-Za-z][\w-]*|Section: [1-9]|Added-in: \d+\.\d+\.\d+)$/;

function savingFault({ source, header }: ParsedPage): string | undefined {
  if (source.encoding !== "utf-8") return "cd2nroff cannot read UTF-16. Save the file as UTF-8.";
  if (source.hasBareReturns) return "cd2nroff needs line feeds. Save the file with LF or CRLF line ends.";
  if (!source.hasByteOrderMark || header.line > 1) return undefined;
  return "A byte-order mark hides the header from cd2nroff. Save the file as UTF-8 without one.";
}

function meantValues({ header }: ParsedPage, { field, values }: Entry, options: RuleOptions): string[] {
  if (field === "Protocol" || field === "TLS-backend") {
    const known = (field === "Protocol" ? knownProtocols : knownBackends)(options, header.script);
    return values.map((name) => canonicalName(name, known));
  }
  return field === "Added-in" ? values.map((value) => value.replace(/^n\/a$/i, "n/a")) : values;
}

function plainSpelling({ kind, field }: Entry, values: string[]): string[] {
  if (!isListField(field)) {
    return kind === "key" && values.length > 0 ? [`${field}: ${values.join(", ")}`] : [];
  }
  return [...(kind === "key" ? [`${field}:`] : []), ...values.map((value) => `  - ${value}`)];
}

function advice(plain: readonly string[]): string {
  if (plain.length === 0) return "Remove it.";
  const lines = plain
    .slice(0, 3)
    .map((line) => quote(line))
    .join(", then ");
  return `Write ${lines}${plain.at(-1)?.startsWith(" ") ? ", with two spaces before each dash" : ""}.`;
}

function entryProblem(page: ParsedPage, entry: Entry, options: RuleOptions): Problem | undefined {
  const { field, kind, line, endLine } = entry;
  const text = lineOf(page, line);
  if (endLine === line && PLAIN_FIELD.test(text)) return undefined;
  const read = readHeaderLine(text);
  const values = meantValues(page, entry, options);
  // empty-entry says to remove such a line, so its spelling is beside the point.
  if (field === "See-also" && read && values.length === 1 && values.every(isBareSection)) return undefined;
  const isLegal = field === "c" || field === "SPDX-License-Identifier";
  const isUnread = !read || endLine > line || (kind === "item" && !isListField(field));
  const isRefused = field === "Added-in" && !isVersion(read?.value ?? "");
  const isSame = read?.value === values.join("\n");
  if (!isUnread && (isLegal || (isSame && !(isRefused && values.length === 0)))) return undefined;

  const isChecked = (field === "Protocol" || field === "TLS-backend") && isLibraryPage(page);
  const breaksBuild = isUnread || isRefused || isChecked || (field === "See-also" && read.value === "");
  // Spaces after a value that is only printed change nothing for the reader.
  const isHarmless =
    !breaksBuild && field !== "Title" && field !== "Section" && read.value.trim() === values[0];
  const plain = plainSpelling(entry, values);
  const seen = isUnread
    ? "cannot read this line"
    : `reads this as ${read.value.trim() ? quote(read.value) : "empty"}`;
  const spaces = !isUnread && /\s$/.test(read.value) ? ", with the spaces after it" : "";
  const hasComment = /\s#|<!--/.test(text);
  const canFix =
    !isLegal &&
    (plain.length > 0 || values.length === 0) &&
    !values.some((value) => /^["'[>|]| #/.test(value));
  const meant = values.join("\n");
  const isOtherCase = !isUnread && meant !== "" && read.value.toLowerCase() === meant.toLowerCase();
  return {
    line,
    severity: breaksBuild ? undefined : isHarmless ? "notice" : "warning",
    message: isOtherCase
      ? `${quote(read.value)} is in the wrong letter case for cd2nroff. Write ${quote(meant)}.`
      : `cd2nroff ${seen}${spaces}: its header is not YAML. ${advice(plain)}`,
    fix: canFix ? replaceLines(entry, plain, !hasComment) : undefined,
  };
}

export const cd2nroffHeader: Rule = {
  name: "cd2nroff-header",
  severity: "error",
  needs: ["cd2nroff", "whole-page"],
  reason:
    "cd2nroff reads one plain spelling of the header. Others break its build, or put quotes into the page (a warning).",
  looksBeyondPage: true,
  *check(page, options) {
    const { header } = page;
    const message = savingFault(page);
    const { encoding, hasBareReturns } = page.source;
    const unmarked = { line: 1, endLine: 1, lines: [lineOf(page, 1)], dropsByteOrderMark: true };
    const isOnlyMarked = encoding === "utf-8" && !hasBareReturns;
    if (message)
      yield { line: 1, message, fix: isOnlyMarked ? { edits: [unmarked], isSafe: true } : undefined };
    const early = page.lines.slice(0, header.line - 1).findIndex((text) => text.startsWith("---"));
    if (early >= 0) {
      yield {
        line: early + 1,
        message: "cd2nroff takes this line for the start of the header. Remove or indent it.",
      };
    }
    for (const line of [header.line, header.endLine]) {
      const indented = "cd2nroff needs `---` in the first column. Remove the indent.";
      if (!lineOf(page, line).startsWith("---")) {
        yield { line, message: indented, fix: replaceLine(line, "---", true) };
      }
    }
    let line = header.line + 1;
    for (const entry of [...header.entries, undefined]) {
      for (; line < (entry?.line ?? header.endLine); line++) {
        yield lineOf(page, line).trim() === ""
          ? {
              line,
              message: "cd2nroff fails on a blank line in the header. Remove it.",
              fix: replaceLines({ line, endLine: line }, [], true),
            }
          : {
              line,
              message: "cd2nroff fails on a comment in the header. Move it below, as `<!-- text -->`.",
            };
      }
      const problem = entry?.field && !isExtraField(entry.field) && entryProblem(page, entry, options);
      if (problem) yield problem;
      line = (entry?.endLine ?? 0) + 1;
    }
  },
};
