import { ALL_OPTIONS } from "../../read/options/manual.js";
import { fileNameOf } from "../../snapshot/paths.js";
import { replaceLine, replaceLines } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import { partRule } from "./part-rule.js";

export const manualIndex = partRule(
  {
    name: "manual-index",
    severity: "error",
    reason:
      "`mainpage.idx` must list only files that exist. A section that it lacks is left out of the manual, which is a warning.",
    looksBeyondPage: true,
  },
  function* (part) {
    const { entries, sections, options } = part.manual;
    const isListed = (name: string): boolean => entries.some(({ text }) => text === name);
    if (part.role === "section" && !isListed(fileNameOf(part.path))) {
      yield {
        line: 1,
        severity: "warning",
        message: "Readers never see this section. List it in `mainpage.idx`, or delete it.",
      };
    }
    if (part.role !== "index") return;
    if (!part.manual.isNamed) {
      const message =
        "No section names the command. List one with `# NAME` and a line `command - what it does`, or set `command` under `manuals` in `.curldown.yml`.";
      yield { line: 1, severity: "warning", message };
    }
    const seen = new Set<string>();
    for (const { text, line } of entries) {
      if (seen.has(text)) {
        const fix = replaceLines({ line, endLine: line }, [], false);
        yield { line, severity: "warning", message: `${quote(text)} is listed twice. Remove one.`, fix };
      } else if (text !== ALL_OPTIONS && !sections.has(text)) {
        const guess = closest(
          text,
          [ALL_OPTIONS, ...sections.keys()].filter((name) => !isListed(name)),
        );
        const message = `${quote(text)} is no file in this folder.${suggestion(guess) || " Add it, or remove this line."}`;
        yield {
          line,
          message,
          subject: text,
          blocksRendering: true,
          fix: guess ? replaceLine(line, guess, false) : undefined,
        };
      }
      seen.add(text);
    }
    if (options.length === 0 || seen.has(ALL_OPTIONS)) return;
    yield {
      line: 1,
      severity: "warning",
      message: "Readers see none of the options. Add a `%options` line where they belong.",
    };
  },
);
