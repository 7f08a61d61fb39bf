/** A header may keep a function from its users in words that mean nothing to a compiler. */
import { rememberLast } from "../base/last-result-cache.js";
import { saysDeprecated } from "./c/keywords.js";
import type { Range } from "./c/tokens.js";
import type { Declaration } from "./c/types.js";
import type { SourceFile } from "./place.js";

const REMARK =
  /[@\\](?:deprecated|internal|private)\b|^[\s/*!<]*(?:deprecated\b|obsolete\b|(?:internal|private)\s*(?:[:.,*]|$))|\b(?:this|it)(?: \w+)? is (?:now )?deprecated\b|\binternal use\b/im;
const HIDDEN = /\bvisibility\s*\(\s*"hidden"/;
const CONDITIONAL = /^[ \t]*#[ \t]*(if|el|endif)(.*)/gm;
/** It holds only for the library's own build, or only while deprecated functions are wanted. */
const RESTRICTION = /DEPRECATED|^(?:def|\s*defined)[\s(]+\w*_(?:INTERNALS?|PRIVATE)\b/;
const REACH = 2000;

function commentAbove(before: string): string {
  const lines = before.split("\n").slice(0, -1);
  const last = lines.findLastIndex((line) => !line.trimStart().startsWith("//"));
  if (last < lines.length - 1) return lines.slice(last + 1).join("\n");
  const end = before.lastIndexOf("*/");
  if (end < 0 || /[;}#]/.test(before.slice(end))) return "";
  const start = Math.max(0, before.lastIndexOf("/*", end));
  // One that follows a declaration on its line is about that one.
  return before.slice(before.lastIndexOf("\n", start) + 1, start).includes(";")
    ? ""
    : before.slice(start, end);
}

const restrictedIn = rememberLast(({ text }: SourceFile): Range[] => {
  const ranges: Range[] = [];
  const open: (number | undefined)[] = [];
  for (const { 1: kind, 2: condition = "", index } of text.matchAll(CONDITIONAL)) {
    const at = kind === "if" ? undefined : open.pop();
    if (at !== undefined) ranges.push({ at, end: index });
    if (kind !== "endif") open.push(RESTRICTION.test(condition.slice(0, 200)) ? index : undefined);
  }
  return ranges.slice(0, REACH);
});

/** Whether a function's file, its comment or the `#if` around it calls it deprecated or internal. */
export function isWithheld({ file, at, nameAt }: Declaration): boolean {
  const before = file.text.slice(Math.max(0, at - REACH), at);
  const [, rest = "", beside = ""] = /^([^;]*);[ \t]*(\/[*/].*)?/.exec(file.text.slice(at, at + REACH)) ?? [];
  return (
    saysDeprecated(file.path) ||
    REMARK.test(`${commentAbove(before)}\n${beside}`) ||
    HIDDEN.test(before.slice(before.lastIndexOf("\n") + 1) + rest) ||
    restrictedIn(file).some((range) => range.at < nameAt && nameAt < range.end)
  );
}
