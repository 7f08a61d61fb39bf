/**
 * Where curldown's blocks depart from CommonMark. Lines count from 0 here. A rule that is only probing
 * says whether it would end the paragraph above.
 */
import type { Token } from "markdown-it";
import { isOnlyComments, isOnlySilence } from "../../../document/comments.js";
import { type BlockRule, type BlockState, blockToken } from "./states.js";

/** As in cd2nroff, a `~~~` in the first column is closed by the next line that starts with one, even `~~~c`. */
export function tildeFenceToken(lines: readonly string[], start: number): Token | undefined {
  if (!/^~~~(?!~)/.test(lines[start] ?? "")) return undefined;
  let last = start + 1;
  while (last < lines.length && !/^~~~|^ {1,3}~{3,}[ \t]*$/.test(lines[last] as string)) last++;
  const token = blockToken("tilde_fence", start, Math.min(last + 1, lines.length));
  token.meta = { last };
  return token;
}

export const tildeFence: BlockRule = (state, start) => {
  const token = state.level === 0 && !state.env.pandoc ? tildeFenceToken(state.lines, start) : undefined;
  if (!token) return false;
  state.tokens.push(token);
  state.line = token.map?.[1] ?? state.lineMax;
  return true;
};

const GLUED_HEADING = /^#{2,6}[^#\s]/;
/** `#AUTHOR`, but not `#include` or `#1`. Older releases of pandoc took it for a heading. */
const GLUED_SECTION = /^#[A-Z][A-Z ]+$/;

/** `##item` lacks its space, but was meant as a heading. */
export const gluedHeading: BlockRule = (state, start, _end, isProbing) => {
  const text = state.lines[start] ?? "";
  const isGlued = GLUED_HEADING.test(text) || (state.env.pandoc && GLUED_SECTION.test(text));
  if (!isGlued || state.textOf(start)[0] !== "#") return false;
  if (!isProbing) state.pushBlock("glued_heading", start, start + 1);
  return true;
};

/** The line after the comments that start at `start`, or `start` if they never end. */
function endOfComments(state: BlockState, start: number, end: number): number {
  for (let line = start; line < Math.min(end, state.noCommentEndFrom); line++) {
    const text = state.textOf(line);
    const close = text.lastIndexOf("-->");
    if (close >= 0 && !text.includes("<!--", close)) return line + 1;
  }
  if (end === state.lineMax) state.noCommentEndFrom = Math.min(start, state.noCommentEndFrom);
  return start;
}

/** A comment that starts its line may hold anything, empty lines too. Text after it is a paragraph, and not HTML. */
export const commentLines: BlockRule = (state, start, end, isProbing) => {
  const text = state.textOf(start);
  if (!text.startsWith("<!--") || state.indentOf(start) >= 4) return false;
  // A silencing comment must leave the page as it was, so it ends no paragraph.
  if (isProbing && isOnlySilence(text)) return false;
  const next = endOfComments(state, start, end);
  if (next === start) return false;
  const content = state.getLines(start, next, state.blkIndent, false).trim();
  const isAlone = isOnlyComments(content);
  if (!isAlone && next === start + 1) return false;
  if (!isProbing) state.pushBlock(isAlone ? "comments" : "prose", start, next).content = content;
  return true;
};

/** A marker with nothing after it, such as `20.` under DEFAULT, is a value and not an empty item. */
export function unlessLoneMarker(list: BlockRule): BlockRule {
  return (state, start, end, isProbing) => {
    const isLone = /^(?:\d+[.)]|[-*+])[ \t]*$/.test(state.textOf(start));
    const hasItemText = start + 1 < end && !state.isEmpty(start + 1);
    return (!isLone || hasItemText || isProbing) && list(state, start, end, isProbing);
  };
}

/** How far to look for a second item. */
const LOOK_AHEAD = 20;
/** A number in the first column, other than 1, is more likely a wrapped year. */
const NEXT_ITEM = /^(?: *[-+*]|(?: +\d+|1)[.)]) /;

/** In mid-paragraph, a lone dash is one that wrapping put first on its line, unless a sentence ended above it. */
export function unlessWrappedDash(list: BlockRule): BlockRule {
  return (state, start, end, isProbing) => {
    if (!list(state, start, end, isProbing)) return false;
    const { lines } = state;
    if (!isProbing || state.level > 0 || state.parentType !== "paragraph") return true;
    if (!/^[-+*] /.test(lines[start] ?? "") || /[:.*`]$/.test(lines[start - 1]?.trimEnd() ?? "")) return true;
    const ahead = lines.slice(start + 1, start + LOOK_AHEAD);
    return NEXT_ITEM.test(ahead.find((line) => /^[\s=-]*$/.test(line) || NEXT_ITEM.test(line)) ?? "");
  };
}

/** `[^1]: text` is a footnote on GitHub. Read as a link's definition, its text would be lost. */
export function unlessFootnote(reference: BlockRule): BlockRule {
  return (state, start, end, isProbing) =>
    !state.textOf(start).startsWith("[^") && reference(state, start, end, isProbing);
}

/** Like pandoc, the plugin also takes `~` for a marker, and a marker with no text. In a man page, `~ is your home`. */
export function onlyWithColon(definitions: BlockRule): BlockRule {
  return (state, start, end, isProbing) => {
    const marked = isProbing ? start : start + (state.isEmpty(start + 1) ? 2 : 1);
    const marker = state.env.pandoc ? /^[:~](?:[ \t]|$)/ : /^:[ \t]+\S/;
    return marker.test(state.textOf(marked)) && definitions(state, start, end, isProbing);
  };
}
