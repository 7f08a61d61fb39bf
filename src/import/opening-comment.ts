import { printedText } from "../read/roff/escapes.js";
import { folded } from "../read/roff/outline.js";

export interface OpeningComment {
  copyright: string | undefined;
  license: string | undefined;
  /** What the header does not stand for. */
  rest: string[];
}

/** A notice, and not a sentence that the word happens to start a line of. */
const COPYRIGHT =
  /^(?:(?:and|Portions|Parts|This (?:man ?page|manual page|page|file) is) )?((?:(?:\(c\)|©) ?)?Copyright\b(?! +(?:notices?|holders?|owners?|and|laws?)\b)[:,]? .*|(?:\(c\)|©) ?\d{4}.*)/i;
const SPDX_COPYRIGHT = /^SPDX-FileCopyrightText: *(.+)/;
const SPDX_LICENSE = /^SPDX-License-Identifier: *(.+)/i;
const LICENSE_TEXT = /\bCOPYING\b|\bWARRANTY OF ANY\b/;
/** Instructions to `man` and to editors. */
const HINT = /^(?:[tpre]{1,3}$|.*-\*-)/;

/** A line without the box that is drawn around it. */
function unboxed(line: string): string {
  const text = folded(line).replace(/^[*#]+(?: |$)/, "");
  return /[\p{L}\p{N}]/u.test(text) && !HINT.test(text) ? text.replace(/ \*$/, "") : "";
}

/** Such as a logo in ASCII art. */
function isDrawing(line: string): boolean {
  return /[_|] ?[_|] ?[_|]/.test(line) && line.replace(/[\p{L}\p{N} ]/gu, "").length * 2 > line.length - 12;
}

/** The next line often has the holder, an address or a further holder. */
function continues(notice: string, line: string): boolean {
  const lacksHolder = /(?:\d{4},?| and| by)$/.test(notice.slice(-8));
  return /^[<(][^ ]*@[^ ]*$|^and \p{Lu}/u.test(line) || (lacksHolder && /^\p{Lu}\S* \p{Lu}/u.test(line));
}

/** Nothing is guessed from the wording of a licence: only an SPDX line names one. */
export function readOpeningComment(
  comment: readonly string[],
  givenLicense: string | undefined,
): OpeningComment {
  const notices: string[] = [];
  const licenses: string[] = [];
  const paragraphs: string[][] = [[]];
  let isInNotice = false;
  let previous = "";
  for (const line of comment.map(unboxed)) {
    const notice: string | undefined = (COPYRIGHT.exec(line) ?? SPDX_COPYRIGHT.exec(line))?.[1];
    const license = SPDX_LICENSE.exec(line)?.[1];
    const continuesNotice: boolean = isInNotice && continues(previous, line);
    if (notice) notices.push(/\\[([]co/.test(notice) ? printedText(notice) : notice);
    else if (license) licenses.push(license);
    else if (continuesNotice) notices.push(`${notices.pop()} ${line}`);
    else if (line === "") paragraphs.push([]);
    else if (!isDrawing(line)) paragraphs.at(-1)?.push(line);
    isInNotice = notice !== undefined || continuesNotice;
    previous = line;
  }
  const isReplaced = (lines: string[]): boolean =>
    (licenses.length > 0 || givenLicense !== undefined) &&
    lines.length <= 4 &&
    LICENSE_TEXT.test(lines.join(" "));
  const names = [...new Set(licenses)];
  return {
    copyright: notices.map((notice) => notice.replace(/;$/, "")).join("; ") || undefined,
    license:
      names.map((name) => (names.length > 1 && name.includes(" ") ? `(${name})` : name)).join(" AND ") ||
      givenLicense,
    rest: paragraphs.filter((lines) => !isReplaced(lines)).flat(),
  };
}
