import type { Parameter } from "../../facts/c/types.js";
import { compareSignature } from "../../facts/compare.js";
import type { Headers } from "../../facts/headers.js";
import { functionsIn } from "../../facts/page-code.js";
import { asPassed, isSameType } from "../../facts/same-type.js";
import { signaturesOf } from "../../facts/wrappers.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { synopsisCodeOf } from "./code-blocks.js";
import { suggestIn } from "./suggestions.js";

/** Headers keep clear of users' macros with underscores. */
const bare = ({ name }: Parameter): string => name.replace(/^_+|_+$/g, "").toLowerCase();

/** The page's parameters that stand on the wrong side of another of their type, in the header's order. */
function outOfOrder(
  own: readonly Parameter[],
  declared: readonly Parameter[],
  headers: Headers,
): Parameter[] {
  const names = declared.map(bare);
  const rank = (parameter: Parameter): number => names.indexOf(bare(parameter));
  const shared = own.filter((one) => one.name && rank(one) >= 0);
  const areAlike = ({ type: first }: Parameter, { type: second }: Parameter): boolean =>
    !!first && !!second && isSameType(asPassed(first), asPassed(second), headers);
  const isCrossed = (one: Parameter, other: Parameter): boolean =>
    (one.at - other.at) * (rank(one) - rank(other)) < 0;
  return shared
    .filter((one) => shared.some((other) => isCrossed(one, other) && areAlike(one, other)))
    .sort((first, second) => rank(first) - rank(second));
}

export const swappedParameters: Rule = {
  name: "swapped-parameters",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "A caller who follows the page passes two values in each other's place, and no compiler can tell.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const code = synopsisCodeOf(page, neighbours);
    if (!code) return;
    const { file, headers } = code;
    for (const declaration of functionsIn(code)) {
      const { name, type } = declaration;
      if (type.parameters.length < 2) continue;
      const forms = signaturesOf(name, headers);
      const crossings = forms.map((form) => outOfOrder(type.parameters, form.type.parameters, headers));
      const [[form], [wanted]] = [forms, crossings];
      if (!form || !wanted || crossings.some(({ length }) => length === 0)) continue;
      const written = type.parameters.filter((one) => wanted.includes(one));
      const [own, others] = [written, wanted].map((list) => list.map((one) => one.name).join(", "));
      const replacements = written.map(({ name: old, at, end }, index) => {
        const start = at + file.text.slice(at, end).lastIndexOf(old);
        return { at: start, end: start + old.length, replacement: wanted[index]?.name ?? old };
      });
      yield {
        ...file.locate(replacements[0]?.at ?? 0),
        subject: `${name} ${own}`,
        message: `The page has the parameters of ${quote(name)} in the order ${quote(own ?? "")}, but ${cite(form.place)} has ${quote(others ?? "")}.`,
        related: related(form.place),
        // Where the types are wrong too, the names alone are not what should move.
        fix: compareSignature(code, declaration, forms) ? undefined : suggestIn(page, file, replacements),
      };
    }
  },
};
