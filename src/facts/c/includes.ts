import type { Include } from "./macros.js";

const COMMENT_OR_INCLUDE =
  /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))|\/\/.*|"(?:[^"\\\n]|\\.)*"?|^([ \t]*#[ \t]*(?:include|import|define[ \t]+\w+(?=[ \t]+[<"][\w./-]{1,300}\.h[>"]))[ \t]*[<"])([^<>"\n]{1,300})[>"]?/gm;
const MAX_INCLUDES = 2000;

/**
 * The `#include` lines of a header, in every branch, and the paths that it defines for `#include MACRO`. It is far
 * quicker than reading the header.
 */
export function includesIn(text: string): Include[] {
  const includes: Include[] = [];
  const last = Math.max(...["include", "import", ".h>", '.h"'].map((sign) => text.lastIndexOf(sign)));
  for (const { 1: start, 2: path, index } of text.matchAll(COMMENT_OR_INCLUDE)) {
    if (start && path) includes.push({ path, at: index + start.length, isQuoted: start.endsWith('"') });
    if (index > last || includes.length === MAX_INCLUDES) break;
  }
  return includes;
}
