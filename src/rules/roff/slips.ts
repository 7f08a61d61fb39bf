/** The roff reader notes these faults as it meets them, so each rule only hands over its own kind. */
import type { Slip } from "../../document/roff-log.js";
import { replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Habit, Rule } from "../rule.js";

/** Each suggestion holds a copy of its line. */
const MAX_SUGGESTED_LINE = 4000;

const INCLUDING: Habit = {
  practice: "take text or macros from another file",
  advice: "What that brings in is not checked, and is not in the reader's diff.",
  mayBeIn: () => true,
};

function habitOf(mark: string): Habit {
  return {
    practice: `have ${quote(mark)}, which formatters do not know`,
    advice: "Check that your build replaces it, or take it out.",
    mayBeIn: (text) => text.includes(mark),
  };
}

export function slipRule(name: Slip["kind"], severity: Rule["severity"], reason: string): Rule {
  return {
    name,
    severity,
    reason,
    needs: ["roff"],
    *check(page) {
      for (const { kind, line, column, message, mended, mark } of page.roff?.slips ?? []) {
        if (kind !== name) continue;
        const isMendable = mended !== undefined && mended.length <= MAX_SUGGESTED_LINE;
        yield {
          line,
          column,
          message,
          habit: kind === "unread-text" ? INCLUDING : mark ? habitOf(mark) : undefined,
          fix: isMendable ? replaceLine(line, mended, false) : undefined,
        };
      }
    },
  };
}
