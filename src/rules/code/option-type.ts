import type { ParsedPage } from "../../document/page.js";
import { type WrongArgument, wantedType, wrongSynopsisArguments } from "../../facts/option-arguments.js";
import { positionIn, type SourceFile } from "../../facts/place.js";
import { suggest } from "../machinery/body-text.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { cite } from "./both-sides.js";
import { synopsisOf } from "./code-blocks.js";
import { exampleOf, faultsInExample } from "./example-faults.js";

const ANY_OF = { pointer: "a pointer to data", address: "a pointer to a pointer", callback: "a function" };

function describe(page: ParsedPage, file: SourceFile, wrong: WrongArgument): Problem {
  const { option, kind, found, at, end, replacement } = wrong;
  const wanted = typeof kind.takes === "string" ? ANY_OF[kind.takes] : quote(wantedType(kind) ?? "");
  const own = found ? `says ${quote(found)}` : found === "" ? "gives none" : "gives no type";
  const remedy = replacement ? ` Write ${quote(replacement)}.` : "";
  return {
    ...positionIn(file, at),
    subject: `${option} ${wanted}`,
    message: `For the argument of ${quote(option)} the page ${own}, ${cite(kind.place)} says ${wanted} (${quote(kind.name)}).${remedy}`,
    fix: replacement ? suggest(page, file, [{ at, end, replacement }]) : undefined,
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
    const synopsis = synopsisOf(page, neighbours);
    if (!synopsis) return;
    for (const wrong of wrongSynopsisArguments(synopsis)) yield describe(page, synopsis.file, wrong);
    for (const wrong of faultsInExample(page, synopsis).wrongArguments)
      yield describe(page, exampleOf(page), wrong);
  },
};
