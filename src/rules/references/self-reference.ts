import { outputStemOf } from "../../document/page.js";
import { removeItem } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import type { Habit, Rule } from "../rule.js";
import { mentionsIn } from "./mentions.js";

const LISTS_ITSELF: Habit = {
  practice: "list themselves under SEE ALSO",
  advice: "That is harmless where they share one list.",
  mayBeIn: (text) => /SEE ALSO/i.test(text),
};

export const selfReference: Rule = {
  name: "self-reference",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "A page under its own `See-also` usually stands where another was meant. A mention in the body is mostly style, and is reported only if the configuration names this rule.",
  *check(page) {
    const stem = outputStemOf(page);
    const mentions = mentionsIn(page).filter(
      ({ name, section }) => name === stem && section.toLowerCase() === page.meta.section.toLowerCase(),
    );
    // Removing the only entry would leave a list that cd2nroff refuses.
    const canRemove = page.meta.seeAlso.length > mentions.filter(({ listed }) => listed).length;
    let hasNotice = false;
    for (const { listed, isInSeeAlso, line, column } of mentions) {
      if (isInSeeAlso) {
        const message =
          "The page lists itself under SEE ALSO. Remove the entry, or name the page that was meant.";
        yield { line, column, message, habit: LISTS_ITSELF };
        continue;
      }
      if (!listed) {
        if (hasNotice) continue;
        hasNotice = true;
        const message = `The page refers to itself, ${quote(stem)}. Check that no other page was meant.`;
        yield { line, column, severity: "notice", isOptIn: true, message };
        continue;
      }
      const message =
        "The page lists itself under `See-also`. Remove the entry, or name the page that was meant.";
      yield { line, column, message, fix: canRemove ? removeItem(page, listed, false) : undefined };
    }
  },
};
