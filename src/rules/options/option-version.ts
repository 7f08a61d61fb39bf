import { ALL_OPTIONS } from "../../read/options/manual.js";
import { replaceLine } from "../machinery/line-fixes.js";
import { quote } from "../machinery/wording.js";
import { partRule } from "./part-rule.js";

export const optionVersion = partRule(
  {
    name: "option-version",
    severity: "warning",
    reason:
      "Where an `options-in-versions` file stands beside the folder, both must list the same options, with the same short names and versions.",
    looksBeyondPage: true,
  },
  function* ({ manual, option, role }) {
    const table = manual.versionTable;
    if (!table) return;
    const placeOf = (line: number): string => quote(`${table.path}:${line}`);
    for (const [long, row] of role === "index" ? table.rows : []) {
      if (manual.optionsNamed(`--${long}`).length > 0) continue;
      yield {
        line: manual.entries.find(({ text }) => text === ALL_OPTIONS)?.line ?? 1,
        subject: long,
        message: `${placeOf(row.line)} lists ${quote(`--${long}`)}, which has no file here. Remove that line, or add the file.`,
      };
    }
    if (!option) return;
    const row = table.rows.get(option.long);
    const [short, added] = [option.text("Short"), option.text("Added")];
    if (!row) {
      const wanted = quote(`--${option.long}${short && ` (-${short})`} ${added}`);
      yield {
        line: option.lineOf("Long"),
        message: `${quote(table.path)} lacks this option. Add ${wanted} there.`,
      };
      return;
    }
    if (added && added !== row.version) {
      const line = option.lineOf("Added");
      const message = `This file says ${quote(added)}, ${placeOf(row.line)} says ${quote(row.version)}. Make them the same.`;
      yield { line, subject: row.version, message, fix: replaceLine(line, `Added: ${row.version}`, false) };
    }
    if (short === row.short) return;
    const [own, listed] = [short, row.short].map((name) => (name ? quote(`-${name}`) : "no short name"));
    yield {
      line: option.lineOf("Short"),
      subject: `-${row.short}`,
      message: `This file gives ${own}, ${placeOf(row.line)} gives ${listed}. Make them the same.`,
    };
  },
);
