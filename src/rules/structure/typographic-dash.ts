import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { allBlocks, textOf, toRuns } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";
import { lineOf, replaceText } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

/** These look like a hyphen, and are never punctuation between words. */
const HYPHENS = "\u2010\u2011\u2212\ufe63\uff0d";
const LOOKALIKES = `${HYPHENS}\u2012-\u2015\ufe58`;
const LOOKALIKE = new RegExp(`[${LOOKALIKES}]`);
/** A look-alike, or its spelling as an entity or a roff escape. */
const MAY_HAVE_ONE = new RegExp(
  `[${LOOKALIKES}]|&(?:#|[mn]?dash|minus|hyphen)|\\\\[([](?:e[mn]|hy|mi|u[2F])`,
);
const OPTION = new RegExp(
  `(?<=^|[\\s[({|"'\u201c\u2018])([-${LOOKALIKES}]{1,2})([A-Za-z](?:[-${LOOKALIKES}]?\\w){0,80})`,
  "g",
);
/** The dash that ends an aside, in a language that sets its dashes close to the aside's words. */
const CLOSING_DASH = /\w[\u2012-\u2015](?!\w)/;

/** Text, with whether each place in it is set as something to type. */
interface Passage {
  text: string;
  line: number;
  isLiteralAt(index: number): boolean;
}

function passageOf(block: Block): Passage | undefined {
  if (block.kind === "verbatim") {
    const line = block.line + Number(block.endLine - block.line >= block.lines.length);
    return { text: block.lines.join("\n"), line, isLiteralAt: () => true };
  }
  if (!("content" in block)) return undefined;
  const runs = toRuns(block.content);
  const literal = runs.map(({ text, font }) => (font === "R" ? " " : "x").repeat(text.length)).join("");
  const isLiteralAt = (index: number): boolean =>
    literal[index] === "x" || (block.kind === "item" && index < 40);
  return { text: textOf(runs), line: block.line, isLiteralAt };
}

/** Editors turn two hyphens into one long dash, and a single hyphen into either kind. */
function withHyphens(dashes: string, name: string, known: ReadonlySet<string>): string {
  const plain = name.replace(new RegExp(LOOKALIKE, "g"), "-");
  const isLong =
    dashes.length === 2 || (!`-${HYPHENS}`.includes(dashes) && name.length > 1 && !known.has(`-${plain}`));
  return (isLong ? "--" : "-") + plain;
}

function isSlip(match: RegExpExecArray, passage: Passage, known: ReadonlySet<string>): boolean {
  const [word, dashes = "", name = ""] = match;
  if (!LOOKALIKE.test(word)) return false;
  const isLiteral = passage.isLiteralAt(match.index);
  const hasPlainStart = !LOOKALIKE.test(dashes);
  // A minus sign before a variable or an error's name is right.
  if (dashes === "\u2212" && !known.has(`-${name}`) && /^(?:[A-Z][A-Z\d_]+|[a-z])$/.test(name) && !isLiteral)
    return false;
  if (hasPlainStart) {
    const inner = word.search(LOOKALIKE);
    return HYPHENS.includes(word.charAt(inner)) || (isLiteral && passage.isLiteralAt(match.index + inner));
  }
  if (isLiteral || dashes.length === 2 || HYPHENS.includes(dashes)) return true;
  if (known.has(withHyphens(dashes, name, known))) return true;
  return dashes === "\u2013" && !CLOSING_DASH.test(passage.text.slice(match.index, match.index + 500));
}

function problemAt(page: ParsedPage, near: number, word: string, mended: string): Problem {
  const lines = [near, near + 1, near - 1, near + 2];
  const tail = word.split(LOOKALIKE).at(-1) ?? "";
  const holding = (text: string): number | undefined =>
    lines.find((line) => lineOf(page, line).includes(text));
  const line = holding(word) ?? holding(tail) ?? near;
  const column = Math.max(0, lineOf(page, line).indexOf(word)) + 1;
  const written = offers(page, "roff") ? mended.replaceAll("-", "\\-") : mended;
  const code = word.charCodeAt(word.search(LOOKALIKE)).toString(16).toUpperCase();
  return {
    line,
    column,
    message: `${quote(word)} has a typographic dash (U+${code}), and fails when pasted. Write ${quote(written)}.`,
    fix: replaceText(page, { line, column }, word, written, false),
  };
}

export const typographicDash: Rule = {
  name: "typographic-dash",
  severity: "warning",
  reason:
    "An option that is written with a dash in place of a hyphen looks right, and fails when it is pasted.",
  *check(page) {
    if (!MAY_HAVE_ONE.test(page.source.text)) return;
    const passages = allBlocks(page.blocks).flatMap((block) => passageOf(block) ?? []);
    const known = new Set(passages.flatMap(({ text }) => text.match(/(?<![\w-])--?\w[\w-]*/g) ?? []));
    for (const passage of passages) {
      let [line, counted] = [passage.line, 0];
      for (const match of passage.text.matchAll(OPTION)) {
        if (!isSlip(match, passage, known)) continue;
        line += passage.text.slice(counted, match.index).split("\n").length - 1;
        counted = match.index;
        yield problemAt(page, line, match[0], withHyphens(match[1] ?? "", match[2] ?? "", known));
      }
    }
  },
};
