import { isPart } from "../../read/options/manual.js";
import type { ParsedPart } from "../../read/options/parse-part.js";
import type { Problem, Rule, RuleOptions } from "../rule.js";

/** A rule for the files of an option manual. */
export function partRule(
  rule: Omit<Rule, "check">,
  check: (part: ParsedPart, options: RuleOptions) => Iterable<Problem>,
): Rule {
  return {
    ...rule,
    needs: ["option-manual", ...(rule.needs ?? [])],
    check: (page, options) => (isPart(page) ? check(page, options) : []),
  };
}
