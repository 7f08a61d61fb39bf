import { scriptLines } from "../../cd2nroff/scan.js";
import { buildsWithScript } from "../../document/dialect.js";
import { findSection, type ParsedPage } from "../../document/page.js";
import { splitReference } from "../../document/references.js";
import { allBlocks } from "../../document/runs.js";
import { isTemplate } from "../machinery/conventions.js";
import { fieldValues, lineOf, replaceLines, replaceText } from "../machinery/line-fixes.js";
import { ifReadsTheSame } from "../machinery/reading-guard.js";
import { quote } from "../machinery/wording.js";
import type { Habit, Problem, Rule, RuleOptions } from "../rule.js";
import { damagedLines } from "./line-damage.js";
import { richLines } from "./rich-lines.js";

const ONLY_DEFAULT_STYLE = "Only curldown's default style avoids that.";

const UNSPACED_SECTION: Habit = {
  practice: "write `name(3)` under `See-also`",
  advice: "cd2nroff then sets the section in bold too. Write `name (3)`.",
  mayBeIn: (text) => /\S\(\d\w*\)/.test(text.slice(0, text.indexOf("# NAME"))),
};

function* headerProblems(page: ParsedPage, options: RuleOptions): Iterable<Problem> {
  const { meta, header } = page;
  for (const value of fieldValues(page, "See-also")) {
    const { text, line, column } = value;
    const reference = splitReference(text);
    if (reference && !text.includes(" ")) {
      const spaced = `${reference.name} (${reference.section})`;
      const message = `cd2nroff sets the section of ${quote(text)} in bold too. Write ${quote(spaced)}.`;
      yield {
        line,
        column,
        message,
        habit: UNSPACED_SECTION,
        fix: replaceText(page, value, text, spaced, true),
      };
    } else if (!reference && text.includes(" ")) {
      yield {
        line,
        column,
        message: `With cd2nroff, readers see ${quote(text.replaceAll(" ", ""))}. ${ONLY_DEFAULT_STYLE}`,
        isOptIn: true,
      };
    }
  }
  if (meta.seeAlso.length === 0 && meta.source !== "libcurl" && !isTemplate(page)) {
    yield {
      line: header.endLine,
      severity: buildsWithScript(options, header.script) ? "warning" : undefined,
      message:
        "With no `See-also` entry, curl's cd2nroff refuses the page and libssh2's prints an empty section. Add one.",
    };
  }
  const source = meta.source.includes(" ") ? fieldValues(page, "Source").at(-1) : undefined;
  if (source?.text.includes(" ")) {
    const moved = quote(source.text.slice(source.text.indexOf(" ")));
    yield {
      line: source.line,
      message: `cd2nroff puts ${moved} in the page's top line. Keep \`Source\` to one word.`,
    };
  }
  const placeholder = findSection(page, "%PROTOCOLS%");
  if (placeholder && meta.protocols.join() === "TLS") {
    yield {
      line: placeholder.line,
      message: `cd2nroff ends this sentence with \`SMTPS etc. only\`. ${ONLY_DEFAULT_STYLE}`,
      isOptIn: true,
    };
  }
}

function* blockProblems(page: ParsedPage): Iterable<Problem> {
  for (const block of allBlocks(page.blocks)) {
    if (block.kind !== "list" || richLines(page).get(block.line)?.has("quote")) continue;
    if (lineOf(page, block.line).startsWith("    ")) {
      yield {
        line: block.line,
        message: "cd2nroff knows no nested lists: readers see this one as code. Flatten it.",
      };
      continue;
    }
    const runsOn = (line: number): boolean => !/^(?:\s*$|#|~~~)/.test(lineOf(page, line - 1));
    for (const line of block.items.flatMap((item) => item.blocks[0]?.line ?? []).filter(runsOn)) {
      const message =
        "cd2nroff knows no lists: readers see this item run into the line above. Put a blank line before it.";
      // A list in mid-paragraph may be one only thanks to its second item, so its first is set apart first.
      const canFix = line === block.line || !runsOn(block.line);
      yield {
        line,
        message,
        // Run together, these read as sums and asides.
        severity: /^ *(?:\+|\d+\))/.test(lineOf(page, line)) ? "warning" : undefined,
        fix: canFix
          ? ifReadsTheSame(page, replaceLines({ line, endLine: line }, ["", lineOf(page, line)], true))
          : undefined,
      };
    }
  }
  for (const [index, { kind, line }] of page.blocks.entries()) {
    const next = page.blocks[index + 1]?.kind ?? "section";
    if (kind !== "outdent" || (next !== "section" && next !== "item")) continue;
    yield { line, message: "cd2nroff starts an empty paragraph here, and mandoc warns. Remove this `##`." };
  }
}

export const cd2nroffLook: Rule = {
  name: "cd2nroff-look",
  severity: "notice",
  needs: ["cd2nroff", "whole-page"],
  reason: "cd2nroff keeps the words, but shows markup, leaves italics on, or runs a list together.",
  *check(page, options) {
    yield* headerProblems(page, options);
    yield* damagedLines(page, "spoilt");
    yield* blockProblems(page);
    for (const { line } of scriptLines(page, /\t/).filter(({ kind }) => kind === "prose")) {
      yield {
        line,
        message:
          "cd2nroff leaves this tab in filled text, where it shifts the words and mandoc warns. Use a space.",
      };
    }
    for (const { line, text } of scriptLines(page, /[\x80-\uffff]/)) {
      const word = quote(text.split(" ").find((candidate) => /[\x80-\uffff]/.test(candidate)) ?? "");
      yield {
        line,
        message: `With cd2nroff, how ${word} looks depends on the reader's locale. ${ONLY_DEFAULT_STYLE}`,
        isOptIn: true,
      };
    }
  },
};
