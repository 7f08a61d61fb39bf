import { UserError } from "../base/user-error.js";
import { ALL_RULES } from "../rules/catalogue.js";
import { brokenHeader, pageLimit } from "../rules/header/faults.js";
import { didYouMean } from "../rules/machinery/wording.js";
import type { Finding } from "../rules/rule.js";

export const RULE_FLAG = { rule: { type: "string", multiple: true } } as const;

export function unknownRule(name: string, rules: readonly { name: string }[]): UserError {
  const names = rules.map((rule) => rule.name);
  return new UserError(`"${name}" is not a rule.${didYouMean(name, names)} curldown explain lists them.`);
}

/** The rules that `--rule` names, each flag with one or with several between commas. Undefined for all rules. */
export function askedRules(flags: readonly string[] | undefined): string[] | undefined {
  const names = flags?.flatMap((flag) => flag.split(","));
  const unknown = names?.find((name) => !ALL_RULES.some((rule) => rule.name === name));
  if (unknown !== undefined) throw unknownRule(unknown, ALL_RULES);
  return names;
}

/** A page that cannot be read is always reported: silence would say that it passes the rules asked for. */
export function findingFilter(rules: readonly string[] | undefined): (finding: Finding) => boolean {
  const wanted = rules && new Set([...rules, brokenHeader.name, pageLimit.name]);
  return ({ rule }) => wanted?.has(rule) ?? true;
}
