/** Decides the tests of `.if` and `.ie` as groff does on a terminal. */
import type { Definitions } from "./definitions.js";
import { printedText } from "./escapes.js";
import { numberAt } from "./numbers.js";
import { isKnown } from "./requests.js";

export interface Verdict {
  holds: boolean;
  /** Where what the test governs starts. */
  end: number;
}

const ABOUT_A_NAME = /([cdrmFS])[ \t]*((?:[^\s\\]|\\[^{\s]){0,200})/y;
const COMPARISON = /(\\\(..|[^\s\\])(.{0,1000}?)\1(.{0,1000}?)\1/y;

function testAt(text: string, at: number, definitions: Definitions): Verdict {
  const letter = text.charAt(at);
  if (/[ntoev]/.test(letter)) return { holds: letter === "n" || letter === "o", end: at + 1 };
  ABOUT_A_NAME.lastIndex = at;
  const [asked, kind, name = ""] = ABOUT_A_NAME.exec(text) ?? [];
  if (asked) {
    const isDefined = kind === "r" ? definitions.hasRegister(name) : definitions.has(name) || isKnown(name);
    return { holds: kind === "r" || kind === "d" ? isDefined : true, end: at + asked.length };
  }
  const number = numberAt(text, at);
  if (number) return { holds: number.value > 0, end: number.end };
  COMPARISON.lastIndex = at;
  const [compared = "", , first = "", second = ""] = COMPARISON.exec(text) ?? [];
  return { holds: compared !== "" && printedText(first) === printedText(second), end: at + compared.length };
}

export function conditionAt(text: string, at: number, definitions: Definitions): Verdict {
  const isNegated = text[at] === "!";
  const { holds, end } = testAt(text, isNegated ? at + 1 : at, definitions);
  return { holds: holds !== isNegated, end };
}

/** How many more blocks a line opens than it closes. */
export function bracesOpenedBy(text: string): number {
  let depth = 0;
  for (let at = text.indexOf("\\"); at >= 0; at = text.indexOf("\\", at + 2)) {
    depth += text[at + 1] === "{" ? 1 : text[at + 1] === "}" ? -1 : 0;
  }
  return depth;
}
