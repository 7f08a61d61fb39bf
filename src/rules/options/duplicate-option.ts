import { quote } from "../machinery/wording.js";
import { partRule } from "./part-rule.js";

export const duplicateOption = partRule(
  {
    name: "duplicate-option",
    severity: "warning",
    reason: "Two options cannot have one long or short name. One file was copied from the other.",
    looksBeyondPage: true,
  },
  function* ({ option, manual, path }) {
    if (!option) return;
    for (const [field, dashes] of [
      ["Long", "--"],
      ["Short", "-"],
    ] as const) {
      const name = dashes + option.text(field);
      const other = manual.optionsNamed(name).find((part) => part.path !== path);
      if (!other) continue;
      yield {
        line: option.lineOf(field),
        subject: name,
        message: `${quote(other.path)} describes ${quote(name)} too. Give each option its own name.`,
      };
    }
  },
);
