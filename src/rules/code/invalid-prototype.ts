import type { ParsedPage } from "../../document/page.js";
import { bareCode } from "../../facts/c/tokens.js";
import { type Parameter, spell } from "../../facts/c/types.js";
import type { Headers } from "../../facts/headers.js";
import {
  type FunctionDeclaration,
  functionsIn,
  MAX_DECLARATIONS,
  type WrittenCode,
} from "../../facts/page-code.js";
import { isTypeName } from "../../facts/same-type.js";
import { signaturesOf } from "../../facts/wrappers.js";
import { quote } from "../machinery/wording.js";
import type { Habit, Problem, Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { describesCode, headersFor, type InPage, writtenSynopsisOf } from "./code-blocks.js";
import { missingSemicolons, needsSemicolon } from "./semicolons.js";
import { suggestIn } from "./suggestions.js";

const BARE_NAMES: Habit = {
  practice: "show parameters without their types",
  advice: "Readers must then look the types up in the header.",
  mayBeIn: (text) => text.includes("("),
};

function* untypedParameters(
  page: ParsedPage,
  code: InPage<WrittenCode>,
  { name, type }: FunctionDeclaration,
  headers: Headers,
): Iterable<Problem> {
  const isUntyped = ({ word = "" }: Parameter, index: number): boolean =>
    /^[a-z]/.test(word) &&
    !isTypeName(word, headers) &&
    headers.placesOf(word).length === 0 &&
    !code.declarations.some((declared) => declared.name === word) &&
    // A word in the place of `...` or of a macro's parameter stands for anything.
    signaturesOf(name, headers).every((form) => {
      const wanted = form.type.parameters[index]?.type;
      return wanted && !spell(wanted).split(/\W+/).includes(word);
    });
  const [form] = type.returns ? signaturesOf(name, headers) : [];
  const untyped = form ? type.parameters.filter(isUntyped) : [];
  const [first] = untyped;
  if (!form || !first) return;
  const replacements = untyped.map((parameter) => {
    const declared = form.type.parameters[type.parameters.indexOf(parameter)];
    // Bad quoting runs a type into its name, and then the word is no name.
    const isRunTogether =
      !!declared?.name && parameter.word?.startsWith(spell(declared.type).replace(/[\s*]/g, ""));
    return {
      ...parameter,
      replacement: spell(declared?.type, isRunTogether ? declared.name : parameter.word),
    };
  });
  const [words, wanted] = [
    untyped.map(({ word }) => word),
    replacements.map(({ replacement }) => replacement),
  ];
  yield {
    ...code.file.locate(first.at),
    subject: untyped.map((one) => `${name} untyped ${type.parameters.indexOf(one)}`).join("\t"),
    message: `The page gives no type for ${quote(words.join(", "))} in ${quote(name)}, where ${cite(form.place)} has ${quote(wanted.join(", "))}.`,
    related: related(form.place),
    habit: untyped.length === type.parameters.length ? BARE_NAMES : undefined,
    fix: suggestIn(page, code.file, replacements),
  };
}

/** Those that the headers declare, and that are plainly meant as C: not `f(int a[, int b])`, and not C++. */
function* brokenPrototypes(
  { file, statements, declarations }: InPage<WrittenCode>,
  headers: Headers,
): Iterable<Problem> {
  for (const { head, ending, at, end } of statements.slice(0, MAX_DECLARATIONS).filter(needsSemicolon)) {
    const place = head && signaturesOf(head.name, headers)[0]?.place;
    if (!head || !place || declarations.some(({ nameAt }) => at <= nameAt && nameAt < end)) continue;
    const isOpen = ending === "open-bracket";
    if (!isOpen && (ending !== "semicolon" || !/^[\w\s*,()]*$/.test(bareCode(file.text.slice(at, end)))))
      continue;
    yield {
      ...file.locate(head.at),
      subject: `${head.name} is no C`,
      message: `The prototype of ${quote(head.name)} ${isOpen ? "opens a bracket that it never closes" : "is not valid C"}. Copy it from ${cite(place)}.`,
      related: related(place),
    };
  }
}

export const invalidPrototype: Rule = {
  name: "invalid-prototype",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A prototype that lacks its `;`, a bracket or a parameter's type is not the C that the header has.",
  looksBeyondPage: true,
  *check(page, options, neighbours) {
    if (!describesCode(page)) return;
    yield* missingSemicolons(page, options, neighbours);
    const headers = headersFor(page, neighbours);
    if (!headers) return;
    const code = writtenSynopsisOf(page, headers);
    yield* brokenPrototypes(code, headers);
    for (const declaration of functionsIn(code)) yield* untypedParameters(page, code, declaration, headers);
  },
};
