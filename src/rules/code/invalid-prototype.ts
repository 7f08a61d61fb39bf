import type { ParsedPage } from "../../document/page.js";
import { type Parameter, spell } from "../../facts/c/types.js";
import type { Headers } from "../../facts/headers.js";
import { type FunctionDeclaration, functionsIn, type WrittenCode } from "../../facts/page-code.js";
import { isTypeName } from "../../facts/same-type.js";
import { signaturesOf } from "../../facts/wrappers.js";
import { quote } from "../machinery/wording.js";
import type { Habit, Problem, Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { describesCode, headersFor, type InPage, writtenSynopsisOf } from "./code-blocks.js";
import { needsSemicolon, semicolonHabit } from "./semicolon-habit.js";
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

export const invalidPrototype: Rule = {
  name: "invalid-prototype",
  severity: "warning",
  needs: ["whole-page"],
  reason: "A prototype that lacks its `;`, a bracket or a parameter's type is not the C that the header has.",
  looksBeyondPage: true,
  *check(page, options, neighbours) {
    if (!describesCode(page)) return;
    const headers = headersFor(page, neighbours);
    const code = writtenSynopsisOf(page, headers);
    const { file, statements } = code;
    const functions = functionsIn(code);
    const showsAll =
      options.rules?.["invalid-prototype"] || options.askedRules?.includes("invalid-prototype");
    let isHabitTold = false;
    for (const { head, ending, end } of statements.filter(needsSemicolon)) {
      if (!head || ending === "semicolon") continue;
      const [place] = headers?.placesOf(head.name) ?? [];
      const isPrototype = place !== undefined || functions.some(({ nameAt }) => nameAt === head.at);
      const common = { related: place && related(place), subject: `${head.name} ${ending}` };
      if (ending === "open-bracket" && place) {
        const message = `The prototype of ${quote(head.name)} opens a bracket that it never closes. Copy it from ${cite(place)}.`;
        yield { ...file.locate(head.at), ...common, message };
      } else if (ending === "nothing" && isPrototype) {
        const habit = semicolonHabit(page, options, neighbours);
        if (habit && !showsAll) {
          if (habit.isMixed && habit.paths[0] === page.path && !isHabitTold) {
            const message = `${habit.paths.length} pages in this folder leave the \`;\` off a prototype, this one among them. To see each, set \`invalid-prototype\` under \`rules\` in \`.curldown.yml\`.`;
            yield { ...file.locate(end - 1), severity: "notice", subject: "habit", message };
          }
          isHabitTold = true;
          continue;
        }
        const mark = /[:.]/.test(file.text.charAt(end)) ? file.text.charAt(end) : "";
        const declared = headers?.declarationsOf(head.name, "function")[0];
        const fault = mark ? `ends with ${quote(mark)} in place of \`;\`` : "lacks its closing `;`";
        yield {
          ...file.locate(end - 1 + mark.length),
          ...common,
          message: `The prototype of ${quote(head.name)} ${fault}${declared ? `, unlike the one in ${cite(declared)}` : ""}.`,
          fix: suggestIn(page, file, [{ at: end, end: end + mark.length, replacement: ";" }]),
        };
      }
    }
    if (headers)
      for (const declaration of functions) yield* untypedParameters(page, code, declaration, headers);
  },
};
