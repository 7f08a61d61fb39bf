/** `.BI`, `.BR` and their like print their arguments with nothing between, which authors forget. */
import type { Slip } from "../../document/roff-log.js";
import { printedText } from "./escapes.js";
import { type Request, splitArguments } from "./lines.js";
import { type Log, quoted } from "./log.js";
import { type Located, positionOf } from "./origin.js";
import { ALTERNATING_FONTS } from "./requests.js";

/** Parts of a word, which may have a font of their own: `.IR n th`, `.RB un signed`. */
const SUFFIX = /^(?:e?s|e?d|ing|e?rs?|th|st|nd|rd|able|ly|ness|like|bits?|[kMG]i?B|[mun]s|Hz)$/i;
const PREFIX = /^(?:un|re|de|non|pre|post|sub|lib|no|dis|mis|0x)$/i;
const C_TYPE =
  /^(?:void|char|short|int|long|float|double|signed|unsigned|bool|const|struct|enum|union|\w+_t|_*[us]\d+)$/;

/** Whether two pieces of text, printed with no space between, were meant as two words. */
function areTwoWords(left: string, right: string): boolean {
  const [, lead = "", last = "", call] = /(\S??)(\w+)(\(\d?\w{0,8}\))?$/.exec(left.slice(-80)) ?? [];
  const [, first = "", trail = ""] = /^([A-Za-z_]\w*)(.?)/.exec(right) ?? [];
  if (!last || !first || SUFFIX.test(first)) return false;
  if (call) return /^\(\d?[a-z]*\)$/i.test(call) && /^\(\d|^\(\)/.test(call) && first.length > 1;
  if (C_TYPE.test(last) && !/[-/.]/.test(lead) && !/^_[a-z]$|^[A-Z]$/.test(first)) return true;
  // An option and its value, a path, or a name with a variable part: `-Idir`, `/dev/ttyN`, `SIG_name`.
  if (/[-+/.%$\\=]/.test(lead) || /[/]/.test(trail) || last.endsWith("_") || first.startsWith("_"))
    return false;
  return last.length > 1 && first.length > 1 && !PREFIX.test(last) && !/^[A-Z]{1,3}$/.test(first);
}

/** The line with a space at the end of the argument that starts at a column. */
function withSpaceAfter(written: string, word: Located, line: number): string | undefined {
  const { column, line: own } = positionOf(word.origin(0));
  const [start, end] = [column - 1, column - 1 + word.text.length];
  if (own !== line || !written.startsWith(word.text, start) || word.text.includes('"')) return undefined;
  const isQuoted = written[start - 1] === '"';
  // In `"("enum`, the quote belongs to the argument before.
  if (isQuoted && written[end] === " ") return undefined;
  const spaced = isQuoted ? `${word.text} ` : `"${word.text} "`;
  return written.slice(0, start) + spaced + written.slice(end);
}

/** The line with two bare arguments as one. */
function withQuotesAround(written: string, first: Located, second: Located): string | undefined {
  const start = positionOf(first.origin(0)).column - 1;
  const both = `${first.text} ${second.text}`;
  if (!written.startsWith(` ${both}`, start - 1) || both.includes('"')) return undefined;
  return `${written.slice(0, start)}"${both}"${written.slice(start + both.length)}`;
}

/** The first place on a macro's line where words run together. */
function firstJoin(name: string, words: readonly Located[], line: number, written: string): Slip | undefined {
  for (let index = 1; index < words.length; index++) {
    const [before, word] = [words[index - 1] as Located, words[index] as Located];
    if (!/[\w)]$/.test(before.text) || !/^[A-Za-z_]/.test(word.text)) continue;
    const [left, right] = [
      printedText((before.text.startsWith("(") ? (words[index - 2]?.text ?? "") : "") + before.text),
      printedText(word.text),
    ];
    if (!areTwoWords(left, right)) continue;
    const shown = quoted(`${/\S*$/.exec(left.slice(-40))?.[0]}${/^[^\s,;]*/.exec(right)?.[0]}`);
    // With more words to come, one space would not be enough.
    const isOnly = !words
      .slice(index + 1)
      .some((next, at) => /\w$/.test(words[index + at]?.text ?? "") && /^\w/.test(next.text));
    // In `.IR struct tide .` the closing mark is meant for the second font.
    const isOneName = index % 2 === 1 && name.endsWith("R") && /^\W+$/.test(words[index + 1]?.text ?? "");
    return {
      kind: "joined-words",
      ...positionOf(word.origin(0)),
      message: `\`.${name}\` puts no space between its arguments, so this prints ${shown}. Put the space inside quotes, or move the rest to a line of its own.`,
      mended: !isOnly
        ? undefined
        : (isOneName && withQuotesAround(written, before, word)) || withSpaceAfter(written, before, line),
    };
  }
  return undefined;
}

/** `written` is the source line. */
export function reportRunTogether(request: Request, written: string, log: Log): void {
  const { name, line, text } = request;
  if (!ALTERNATING_FONTS.has(name) || !/[\w)]"? +"?[A-Za-z_]/.test(text)) return;
  const slip = firstJoin(name, splitArguments(request), line, written);
  if (slip) log.slip(slip);
}
