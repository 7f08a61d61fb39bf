import { realpathSync, statSync } from "node:fs";
import { sep } from "node:path";
import { MAX_PAGE_BYTES } from "../curldown/fault.js";
import { decode, joinedLines } from "../curldown/source.js";
import { Analysis } from "../project/analysis.js";
import { fixPage } from "../project/fix-page.js";
import { oneLine, printable } from "../render/printable.js";
import { count, tally } from "../report/count.js";
import { findingLine } from "../report/terminal.js";
import { unifiedDiff } from "../report/unified-diff.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { withFile } from "../system/errors.js";
import { writeAtomically } from "../system/files.js";
import { readArguments, SELECTION_FLAGS } from "./arguments.js";
import { printNote, printOut, withProgress } from "./console.js";
import { askedRules, findingFilter, RULE_FLAG } from "./rule-flag.js";
import { optimiseIfLarge } from "./v8-flags.js";
import { openWorkspace } from "./workspace.js";

const FLAGS = { ...SELECTION_FLAGS, ...RULE_FLAG, "dry-run": { type: "boolean" } } as const;

function diffOf(name: string, before: Uint8Array, after: Uint8Array): string {
  const textOf = (bytes: Uint8Array): string => `${joinedLines(decode(bytes))}\n`;
  const path = oneLine(name.split(sep).join("/"));
  return `--- a/${path}\n+++ b/${path}\n${printable(unifiedDiff(textOf(before), textOf(after)))}`;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const rules = askedRules(values.rule);
  const { project, snapshot, display } = await openWorkspace(positionals, { ...values, askedRules: rules });
  const isWanted = findingFilter(rules);
  optimiseIfLarge(project.pages);
  const analysis = new Analysis(project);
  const remaining: Finding[] = [];
  const diffs: string[] = [];
  const total = { fixes: 0, pages: 0 };
  for (const page of withProgress("Fixing", project.sources.length, project.sources)) {
    const { path } = page;
    const original = snapshot.read(path, MAX_PAGE_BYTES);
    const fixed = fixPage(page, original, analysis, isWanted);
    remaining.push(...fixed.remaining);
    if (fixed.fixCount === 0) continue;
    total.fixes += fixed.fixCount;
    total.pages++;
    if (values["dry-run"]) diffs.push(diffOf(display(path), original, fixed.bytes));
    else {
      withFile("write", display(path), () => {
        const file = realpathSync(snapshot.absolute(path));
        writeAtomically(file, fixed.bytes, statSync(file).mode);
      });
    }
  }

  if (diffs.length > 0) printOut(diffs.join("\n"));
  for (const finding of remaining) {
    if (finding.severity === "error") printNote(findingLine({ ...finding, file: display(finding.file) }));
  }
  const done = `${values["dry-run"] ? "Would mend" : "Mended"} ${count(total.fixes, "finding")} in ${count(total.pages, "page")}.`;
  printNote(remaining.length > 0 ? `${done} Left: ${tally(remaining)}; see curldown check.` : done);
  return hasErrors(remaining) ? 1 : 0;
}
