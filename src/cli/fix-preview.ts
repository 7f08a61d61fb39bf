import { sep } from "node:path";
import { decode, joinedLines, type Source } from "../document/source.js";
import { oneLine, printable } from "../render/printable.js";
import { paint } from "../report/terminal.js";
import { unifiedDiff } from "../report/unified-diff.js";
import { printNote, printOut } from "./console.js";

/** What a diff of the lines cannot show. */
const SAVING_FAULTS: readonly [cure: string, has: (source: Source) => boolean][] = [
  ["in UTF-8", ({ encoding, legacyLines }) => encoding !== "utf-8" || legacyLines.length > 0],
  ["without a byte order mark", ({ hasByteOrderMark }) => hasByteOrderMark],
  ["with LF line ends", ({ text }) => text.includes("\r")],
  ["with a newline at its end", ({ endsWithNewline }) => !endsWithNewline],
];

/** `fix --dry-run`: one file's diff. */
export function printPreview(
  name: string,
  original: Uint8Array,
  fixed: Uint8Array,
  isColoured: boolean,
): void {
  const [before, after] = [decode(original), decode(fixed)];
  const path = oneLine(name.split(sep).join("/"));
  const hunks = printable(unifiedDiff(`${joinedLines(before)}\n`, `${joinedLines(after)}\n`));
  const shown = isColoured
    ? hunks.replace(/^[-+].*/gm, (line) => paint(line.startsWith("-") ? "red" : "green", line))
    : hunks;
  if (hunks) printOut(`--- a/${path}\n+++ b/${path}\n${shown}`);
  const cures = SAVING_FAULTS.filter(([, has]) => has(before) && !has(after)).map(([cure]) => cure);
  if (cures.length > 0) printNote(`Would save ${path} ${cures.join(" and ")}.`);
}
