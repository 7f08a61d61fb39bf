import { bodyOf, integerValue } from "../../facts/c/macros.js";
import type { Headers } from "../../facts/headers.js";
import { textOfPage } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { headersFor, isCode, sectionsOf } from "./code-blocks.js";
import { excerptOf } from "./excerpt.js";
import { suggestIn } from "./suggestions.js";

const NUMBER = String.raw`-?(?:0[xX][\da-fA-F]+|\d{1,3}(?:,\d{3})+|\d+)[uUlL]{0,3}(?: ?<< ?\d+)?`;
const LEAD = String.raw`= ?|(?:currently|value|i\.e\.,?|which\sis|defined\sas)\s`;
/** An operator before the name makes the number that of the whole expression. */
const STATED = new RegExp(
  String.raw`(?<![-+|&~*/<]|[-+|&*/<]\s)\b(?=\w{0,40}_)([A-Z]\w{2,100})(\s?[([](?:${LEAD})?)(${NUMBER})(?:\s(?:bytes|characters))?[)\]]`,
  "g",
);
/** A bracket with a number in it, in text that still has its markup. */
const BRACKETED = /[([](?:[a-z=][\w\s.,]{0,12})?\\?-?\d/g;

/** Whether a macro's name stands before such a bracket. This spares most pages the work of taking the markup out. */
function mayState(text: string, headers: Headers): boolean {
  for (const { index } of text.matchAll(BRACKETED)) {
    if (text[index + 2] === ")" && /\w/.test(text.charAt(index - 1)) && text[index + 1] !== "0") continue;
    const before = text.slice(Math.max(0, index - 110), index).replaceAll("\\", "");
    const [, name = ""] = /\b_{0,2}([A-Z]\w*?)[\s*`_]*$/.exec(before) ?? [];
    if (headers.macros.has(name)) return true;
  }
  return false;
}

function numberIn(text: string): number | undefined {
  const digits = text.replaceAll(",", "");
  return /^0[0-7]+$/.test(digits) ? Number.parseInt(digits, 8) : integerValue(digits);
}

function inBaseOf(written: string, value: number): string {
  if (value >= 0 && /^0x/i.test(written)) return `0x${value.toString(16)}`;
  return value > 0 && /^0\d/.test(written) ? `0${value.toString(8)}` : `${value}`;
}

export const valueMismatch: Rule = {
  name: "value-mismatch",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "Readers size buffers and decode results by the number that a page gives for a macro.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const headers = headersFor(page, neighbours);
    if (!headers || !mayState(textOfPage(page).text, headers)) return;
    const leaves = sectionsOf(page).flatMap((section) =>
      section.title === "SEE ALSO" ? [] : section.leaves,
    );
    const prose = excerptOf(
      page,
      leaves.filter((leaf) => !isCode(leaf) || !leaf.block.lines.some((line) => /[;#]/.test(line))),
    );
    for (const { 1: name = "", 2: bracket = "", 3: written = "", index } of prose.text.matchAll(STATED)) {
      const [stated, values] = [numberIn(written), headers.valuesOf(name)?.map(Number) ?? []];
      const [[place], [value]] = [headers.macrosNamed(name), values];
      if (!place || stated === undefined || value === undefined || !Number.isSafeInteger(value)) continue;
      // -1 and 0xffffffff are the same bits.
      if (values.some((one) => one === stated || Math.abs(one - stated) === 2 ** 32)) continue;
      // A file's mode is often given without the zero that makes it octal.
      if (bodyOf(place) === `0${written}`) continue;
      // `NAME(3)` refers to a page, and `NAME[2]` is C.
      const isReference =
        /^[1-9]$/.test(written) && (bracket === "(" || !!neighbours?.index.pagesNamed(name).length);
      if (isReference || bracket === "[") continue;
      const at = index + name.length + bracket.length;
      const wanted = inBaseOf(written, value);
      yield {
        ...prose.locate(at),
        subject: `${name} is ${stated} for ${value}`,
        message: `The page gives ${quote(name)} the value ${written}, but ${cite(place)} defines it as ${wanted}.`,
        related: related(place),
        fix: suggestIn(page, prose, [{ at, end: at + written.length, replacement: wanted }]),
      };
    }
  },
};
