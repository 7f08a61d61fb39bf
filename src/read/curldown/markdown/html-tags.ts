/** The inline HTML that has a plain meaning. No tag is ever passed on: it becomes a node, or stays text. */
import type { PlacedToken } from "./states.js";

export type TagMeaning = "strong" | "emphasis" | "code" | "link" | "raised" | "plain";

const NAMES: Record<TagMeaning, string> = {
  strong: "b strong",
  emphasis: "i em var cite dfn u ins",
  code: "code kbd tt samp",
  link: "a",
  raised: "sup",
  plain: "span small sub mark abbr",
};
const MEANINGS = new Map(
  Object.entries(NAMES).flatMap(([meaning, names]) =>
    names.split(" ").map((name) => [name, meaning as TagMeaning]),
  ),
);
/** How many unclosed tags, such as the placeholder `<code>`, may stand inside a pair. */
const MAX_UNCLOSED = 8;

export function isLineBreakTag(tag: string): boolean {
  return /^<\/?br\s*\/?>$/i.test(tag);
}

/** A closing tag or an attribute shows that HTML was meant. A bare `<word>` is a placeholder. */
export function isMeantAsHtml(tag: string): boolean {
  return /^<[/?!]|\/>$|^<(?:hr|div|details)>|^<[\w-]+\s+[\w-]+=["']|^<(?:a|img)\s.*=/is.test(tag);
}

export function addressIn(tag: string): string | undefined {
  const match = /\shref\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/i.exec(tag);
  return (match?.[1] ?? match?.[2] ?? match?.[3])?.replaceAll("&amp;", "&");
}

/** Makes `tag_open` and `tag_close` of the known tags that pair up without crossing emphasis or a link. */
export function pairTags(tokens: readonly PlacedToken[]): void {
  const open: PlacedToken[] = [];
  for (const token of tokens) {
    if (token.nesting > 0) open.push(token);
    else if (token.nesting < 0) while (open.pop()?.nesting === 0);
    if (token.type !== "html_inline") continue;
    const [, slash, name = ""] = /^<(\/?)([a-z]+)[\s>]/i.exec(token.content) ?? [];
    const meaning = MEANINGS.get(name.toLowerCase());
    if (!meaning) continue;
    token.tag = name.toLowerCase();
    if (!slash) {
      open.push(token);
      continue;
    }
    const nearest = open
      .slice(-MAX_UNCLOSED)
      .findLast(({ tag, nesting }) => nesting > 0 || tag === token.tag);
    if (!nearest || nearest.nesting > 0) continue;
    open.length = open.lastIndexOf(nearest);
    Object.assign(nearest, { type: "tag_open", nesting: 1, info: meaning });
    Object.assign(token, { type: "tag_close", nesting: -1 });
  }
}
