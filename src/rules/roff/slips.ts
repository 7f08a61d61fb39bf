/** The roff reader notes these faults as it meets them, so each rule only hands over its own kind. */
import type { Slip } from "../../document/roff-log.js";
import { replaceLine } from "../machinery/line-fixes.js";
import type { Rule } from "../rule.js";

/** Each suggestion holds a copy of its line. */
const MAX_SUGGESTED_LINE = 4000;

export function slipRule(name: Slip["kind"], severity: Rule["severity"], reason: string): Rule {
  return {
    name,
    severity,
    reason,
    needs: ["roff"],
    *check(page) {
      for (const { kind, line, column, message, mended } of page.roff?.slips ?? []) {
        if (kind !== name) continue;
        const isMendable = mended !== undefined && mended.length <= MAX_SUGGESTED_LINE;
        yield { line, column, message, fix: isMendable ? replaceLine(line, mended, false) : undefined };
      }
    },
  };
}
