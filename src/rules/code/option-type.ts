import type { ParsedPage } from "../../document/page.js";
import { type WrongArgument, wantedType, wrongSynopsisArguments } from "../../facts/option-arguments.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { synopsisCodeOf } from "./code-blocks.js";
import { exampleOf, faultsInExample } from "./example-faults.js";
import type { Excerpt } from "./excerpt.js";
import { suggestIn } from "./suggestions.js";

const ANY_OF = { pointer: "a pointer to data", address: "a pointer to a pointer", callback: "a function" };

function describe(page: ParsedPage, file: Excerpt, wrong: WrongArgument): Problem {
  const { option, kind, found, at, end, replacement } = wrong;
  const wanted = typeof kind.takes === "string" ? ANY_OF[kind.takes] : quote(wantedType(kind) ?? "");
  const own = found
    ? `passes it ${quote(found)}`
    : found === ""
      ? "passes it nothing"
      : "gives no type for its argument";
  const remedy = replacement ? ` Write ${quote(replacement)}.` : "";
  return {
    ...file.locate(at),
    subject: `${option} given ${found} for ${wanted}`,
    message: `${quote(option)} takes ${wanted} (${quote(kind.name)} in ${cite(kind.place)}), but the page ${own}.${remedy}`,
    related: related(kind.place),
    fix: replacement ? suggestIn(page, file, [{ at, end, replacement }]) : undefined,
  };
}

export const optionType: Rule = {
  name: "option-type",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason:
    "An option's argument goes through `...`, where the compiler converts nothing, so its type must be exact.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const synopsis = synopsisCodeOf(page, neighbours);
    if (!synopsis) return;
    for (const wrong of wrongSynopsisArguments(synopsis)) yield describe(page, synopsis.file, wrong);
    for (const wrong of faultsInExample(page, synopsis).wrongArguments)
      yield describe(page, exampleOf(page), wrong);
  },
};
