import { type Entry, isListField } from "../../document/header.js";
import { replaceLines } from "../machinery/line-fixes.js";
import { isForScript } from "../machinery/page-generation.js";
import type { Rule } from "../rule.js";

export const duplicateField: Rule = {
  name: "duplicate-field",
  severity: "warning",
  needs: ["curldown-header"],
  reason:
    "Of a repeated field only the last counts, and GitHub cannot show the header. A second `See-also` list fails cd2nroff.",
  *check(page, options) {
    const seen = new Map<string, Entry>();
    for (const entry of page.header.entries) {
      const { kind, field, line, values } = entry;
      // Several copyright holders may each have a line.
      if (kind !== "key" || !field || field === "c") continue;
      const earlier = seen.get(field);
      seen.set(field, entry);
      if (!earlier) continue;
      const isRepeat = !isListField(field) && earlier.values.join() === values.join();
      const failsScript = field === "See-also" && values.length === 0 && isForScript(page, options);
      yield {
        line,
        severity: failsScript ? "error" : undefined,
        message: `\`${field}\` is set twice. ${isListField(field) ? "Merge the lists." : "Only the last counts: keep one."}`,
        fix: isRepeat && field !== "SPDX-License-Identifier" ? replaceLines(entry, [], true) : undefined,
      };
    }
  },
};
