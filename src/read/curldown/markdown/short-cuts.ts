/**
 * Most of a man page is plain prose, headings and code, and most runs are over before V8 makes markdown-it fast.
 * These give the tokens for text that can be read in only one way. A test holds them to markdown-it's reading.
 */
import type { Token } from "markdown-it";
import { tildeFenceToken } from "./block-rules.js";
import { MARKUP_START } from "./inline-rules.js";
import { blockToken, type PlacedToken, plainToken } from "./states.js";

/** The start of a line that opens no block. */
const PROSE_START = /^(?:[A-Za-z("']|\*{1,2}[A-Za-z]|`[^`]|\d+(?:[^\d.)]|\.\d|$))/;
const PLAIN_HEADING = /^##? [^\s#|<][^#|]*$/;

function plainBlock(lines: readonly string[], start: number): Token | undefined {
  const text = lines[start] as string;
  if (text[0] === "~") return tildeFenceToken(lines, start);
  if (text[0] === "#") {
    if (!PLAIN_HEADING.test(text)) return undefined;
    const heading = blockToken("plain_heading", start, start + 1);
    heading.tag = text[1] === "#" ? "h2" : "h1";
    heading.content = text.slice(text[1] === "#" ? 3 : 2).trimEnd();
    return heading;
  }
  let end = start;
  while (end < lines.length && PROSE_START.test(lines[end] as string)) end++;
  const next = lines[end];
  if (end === start || (next && !next.startsWith("~~~"))) return undefined;
  // A colon two lines on would make it a definition's term.
  if (lines[end + 1]?.trimStart()[0] === ":") return undefined;
  const prose = blockToken("plain_prose", start, end);
  prose.content = end === start + 1 ? text : lines.slice(start, end).join("\n");
  return prose;
}

/** Adds the tokens of the plain blocks from line `start` on, and returns the line after the last of them. */
export function readPlainBlocks(lines: readonly string[], start: number, tokens: Token[]): number {
  let done = start;
  for (let line = start; line < lines.length; line++) {
    if (lines[line] === "") continue;
    const token = plainBlock(lines, line);
    if (!token) return done;
    tokens.push(token);
    done = token.map?.[1] ?? lines.length;
    line = done - 1;
  }
  return lines.length;
}

const WORDS = String.raw`[A-Za-z\d](?:[ \n(,./=-]{0,2}[A-Za-z\d]|_[A-Za-z\d]){0,100}[):]?`;
/** Emphasis around plain words, and a code span, each standing free. Failing those, any other markup. */
const NEXT_MARKUP = new RegExp(
  `\\*(?<!\\S.)(\\*?)(${WORDS})\\*\\1(?![^\\s.,:;)])|\`(?<!\\S.)([^\\s\`][^\\n\`]{0,100})\`(?!\`)|${MARKUP_START.source}`,
  "g",
);

/** Longer text goes to markdown-it, where each mark is counted as it is met. */
const MAX_PLAIN_LENGTH = 10_000;

function inlineToken(type: string, content: string, offset: number): PlacedToken {
  const token = plainToken(type, "", 0, 0, offset);
  token.content = content;
  return token;
}

/** Undefined for text with any other markup. */
export function plainInlineTokens(text: string): PlacedToken[] | undefined {
  if (text.length > MAX_PLAIN_LENGTH) return undefined;
  const tokens: PlacedToken[] = [];
  let done = 0;
  NEXT_MARKUP.lastIndex = 0;
  for (let match = NEXT_MARKUP.exec(text); match; match = NEXT_MARKUP.exec(text)) {
    const content = match[2] ?? match[3];
    if (content === undefined) return undefined;
    const token = inlineToken(match[2] ? "plain_emphasis" : "code_inline", content, match.index);
    token.markup = match[1] ? "**" : "*";
    tokens.push(inlineToken("text", text.slice(done, match.index), done), token);
    done = NEXT_MARKUP.lastIndex;
  }
  tokens.push(inlineToken("text", text.slice(done), done));
  return tokens;
}
