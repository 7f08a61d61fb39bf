import { stemOf } from "../../document/page.js";
import { replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import { partRule } from "./part-rule.js";

export const optionNameMismatch = partRule(
  {
    name: "option-name-mismatch",
    severity: "warning",
    reason:
      "Options are sorted by their files' names, and shown by their `Long`. When they differ, one was copied or renamed alone.",
  },
  function* (part) {
    const stem = stemOf(part.path);
    const long = part.option?.long.replace(/^-+/, "");
    if (!part.option || long === stem) return;
    const line = part.option.lineOf("Long");
    yield {
      line,
      message: `The option is ${quote(`--${long}`)}, but the file is named ${quote(stem)}. Make them the same.`,
      fix: /^[\w.-]+$/.test(stem) ? replaceLine(line, `Long: ${stem}`, false) : undefined,
    };
  },
);
