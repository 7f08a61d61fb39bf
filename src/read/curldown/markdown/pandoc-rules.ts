/** The markup that only a page written for pandoc has. Lines count from 0 here. */
import type { BlockRule, BlockState, InlineRule } from "./states.js";

/** The line under a simple table's header, and the borders of a grid table. */
const COLUMN_RULE = /^ *-{2,}(?: +-{2,})+ *$/;
const GRID_BORDER = /^\+[-=:]{3}[-=:+]*\+ *$/;

function endOfStretch(
  state: BlockState,
  start: number,
  end: number,
  goesOn: (text: string) => boolean,
): number {
  let next = start;
  while (next < end && !state.isEmpty(next) && goesOn(state.textOf(next))) next++;
  return next;
}

/** A table that is drawn with dashes is already laid out, so it is printed as it stands. */
export const drawnTable: BlockRule = (state, start, end) => {
  if (!state.env.pandoc || state.level > 0) return false;
  const [first = "", second = ""] = state.lines.slice(start, start + 2);
  if (!GRID_BORDER.test(first) && !COLUMN_RULE.test(first) && !COLUMN_RULE.test(second)) return false;
  state.pushBlock(
    "drawn_table",
    start,
    endOfStretch(state, start, end, () => true),
  );
  return true;
};

/** pandoc, unlike CommonMark, lets bold end in a space: `**FLAG **`. */
export const boldBeforeSpace: InlineRule = (state, isProbing) => {
  if (isProbing || !state.env.pandoc) return false;
  const bold = /(?<![\w*])\*\*(\w[\w ()-]{0,100} )\*\*(?![\w*])/y;
  bold.lastIndex = state.pos;
  const match = bold.exec(state.src);
  if (!match || bold.lastIndex > state.posMax) return false;
  Object.assign(state.push("plain_emphasis", "", 0), { markup: "**", content: match[1] });
  state.pos = bold.lastIndex;
  return true;
};

/** Lines that start with `| ` keep their breaks, as a command's SYNOPSIS often needs. */
export const lineBlock: BlockRule = (state, start, end) => {
  if (!state.env.pandoc || state.level > 0 || !state.lines[start]?.startsWith("| ")) return false;
  state.pushBlock(
    "line_block",
    start,
    endOfStretch(state, start, end, (text) => !text.startsWith("#")),
  );
  return true;
};
