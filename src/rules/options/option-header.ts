import type { Option, OptionField, Value } from "../../read/options/option.js";
import { OPTION_FIELDS } from "../../read/options/option.js";
import { MULTI_VALUES } from "../../read/options/option-sentences.js";
import type { ParsedPart } from "../../read/options/parse-part.js";
import { lineOf, replaceLine, replaceLines, replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Problem } from "../rule.js";
import { partRule } from "./part-rule.js";

const REQUIRED: Partial<Record<OptionField, string>> = {
  c: "`c: Copyright (C) ...`",
  "SPDX-License-Identifier": "`SPDX-License-Identifier:` and the file's licence",
  Category: "`Category:` and the words that group it in `--help`",
  Added: "`Added:` and the first version that has the option",
  "See-also": "`See-also:` and a list of related options, without their dashes",
  Example: "`Example:` and a list of command lines, without the command",
};

function unlisted(part: ParsedPart, { text, line }: Value, field: string, known: readonly string[]): Problem {
  const guess = closest(text, known);
  const column = lineOf(part, line).indexOf(text, field.length) + 1 || 1;
  const remedy = suggestion(guess) || ` Use one of: ${known.join(", ")}.`;
  const isOnlyCase = guess?.toLowerCase() === text.toLowerCase();
  return {
    line,
    column,
    message: `${quote(text)} is not a known value of \`${field}\`.${remedy}`,
    fix: guess ? replaceText(part, { line, column }, text, guess, isOnlyCase) : undefined,
  };
}

function* valueProblems(part: ParsedPart, option: Option): Iterable<Problem> {
  const known = {
    Protocols: part.manual.settings.protocols,
    Multi: MULTI_VALUES,
    Scope: ["global"],
    Experimental: ["yes"],
  };
  for (const field of ["Protocols", "Multi", "Scope", "Experimental"] as const) {
    const values = known[field];
    for (const value of field === "Protocols" ? option.words(field) : option.values(field)) {
      if (!values || values.includes(value.text)) continue;
      yield {
        ...unlisted(part, value, field, values),
        severity: field === "Experimental" ? "warning" : undefined,
        // Its sentence would be missing from the page.
        blocksRendering: field === "Multi" || field === "Scope",
      };
    }
  }
  const categories = option.words("Category").map(({ text }) => text);
  if (option.text("Scope") === "global" && categories.length > 0 && !categories.includes("global")) {
    const line = option.lineOf("Category");
    const fix = replaceLine(line, `${lineOf(part, line).trimEnd()} global`, true);
    yield { line, message: "A global option must have the category `global` too. Add it.", fix };
  }
  for (const [field, form, remedy] of [
    ["Short", /^[^\s-]$/u, "one character, without its dash"],
    ["Long", /^[^\s-]\S*$/, "one word, without its dashes"],
    ["Added", /^\d+(?:\.\d+)*$/, "a version, such as `1.2.0`"],
  ] as const) {
    const [value] = option.values(field);
    if (!value || form.test(value.text)) continue;
    const bare = value.text.replace(/^-+|^v(?=\d)/, "");
    const fix = form.test(bare) ? replaceLine(value.line, `${field}: ${bare}`, true) : undefined;
    yield {
      line: value.line,
      severity: "warning",
      message: `${quote(value.text)} is printed as it is. \`${field}\` is ${remedy}.`,
      fix,
    };
  }
}

export const optionHeader = partRule(
  {
    name: "option-header",
    severity: "error",
    reason:
      "managen fails on a missing field, and on a protocol, `Multi` or `Scope` that it does not know. A line that it ignores is a warning.",
  },
  function* (part, options) {
    const { option } = part;
    if (!option) return;
    for (const field of options.cd2nroff === false ? [] : OPTION_FIELDS) {
      if (!REQUIRED[field] || option.text(field) !== "") continue;
      yield { line: part.header.endLine, message: `The header has no \`${field}\`. Add ${REQUIRED[field]}.` };
    }
    for (const line of option.strayLines) {
      const text = lineOf(part, line);
      const key = /^\s*([\w-]+)\s*:/.exec(text)?.[1];
      const guess = key && closest(key, OPTION_FIELDS.slice(1), key.length > 4 ? 3 : 1);
      const remedy = guess
        ? suggestion(`${guess}:`)
        : " Write `Field: value`, or `  - value` under a list, or remove it.";
      const respelt = guess ? replaceLine(line, guess + text.slice(text.indexOf(":")), false) : undefined;
      const fix = text.trim() === "" ? replaceLines({ line, endLine: line }, [], true) : respelt;
      yield { line, severity: "warning", message: `This header line is ignored.${remedy}`, fix };
    }
    yield* valueProblems(part, option);
  },
);
