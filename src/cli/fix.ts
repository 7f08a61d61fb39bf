import { sep } from "node:path";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { decode, joinedLines, type Source } from "../document/source.js";
import { Analysis } from "../project/analysis.js";
import { fixPage } from "../project/fix-page.js";
import { filesToCheck, Project } from "../project/project.js";
import { oneLine, printable } from "../render/printable.js";
import { count, tally } from "../report/count.js";
import { findingLine } from "../report/terminal.js";
import { unifiedDiff } from "../report/unified-diff.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { withContents } from "../snapshot/memory-snapshot.js";
import { withFile } from "../system/errors.js";
import { rewriteFile } from "../system/rewrite-file.js";
import { readArguments, SELECTION_FLAGS } from "./arguments.js";
import { printNote, printOut, withProgress } from "./console.js";
import { askedRules, findingFilter, RULE_FLAG } from "./rule-flag.js";
import { openWorkspace } from "./workspace.js";

const FLAGS = { ...SELECTION_FLAGS, ...RULE_FLAG, "dry-run": { type: "boolean" } } as const;

/** What a diff of the lines cannot show. */
const SAVING_FAULTS: readonly [cure: string, has: (source: Source) => boolean][] = [
  ["in UTF-8", ({ encoding, legacyLines }) => encoding !== "utf-8" || legacyLines.length > 0],
  ["without a byte order mark", ({ hasByteOrderMark }) => hasByteOrderMark],
  ["with LF line ends", ({ text }) => text.includes("\r")],
  ["with a newline at its end", ({ endsWithNewline }) => !endsWithNewline],
];

function preview(name: string, before: Source, after: Source): void {
  const path = oneLine(name.split(sep).join("/"));
  const hunks = unifiedDiff(`${joinedLines(before)}\n`, `${joinedLines(after)}\n`);
  if (hunks) printOut(`--- a/${path}\n+++ b/${path}\n${printable(hunks)}`);
  const cures = SAVING_FAULTS.filter(([, has]) => has(before) && !has(after)).map(([cure]) => cure);
  if (cures.length > 0) printNote(`Would save ${path} ${cures.join(" and ")}.`);
}

function findingsIn(project: Project): Finding[] {
  const analysis = new Analysis(project);
  return filesToCheck(project).flatMap((page) => {
    const findings = analysis.findingsOf(page);
    analysis.release(page);
    return findings;
  });
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const rules = askedRules(values.rule);
  const { project, snapshot, display } = await openWorkspace(positionals, { ...values, askedRules: rules });
  const isWanted = findingFilter(rules);
  const analysis = new Analysis(project);
  let remaining: Finding[] = [];
  const mended = new Map<string, Uint8Array>();
  const previews: Parameters<typeof preview>[] = [];
  let fixCount = 0;
  for (const page of withProgress("Fixing", filesToCheck(project).length, filesToCheck(project))) {
    const { path } = page;
    const original = snapshot.read(path, MAX_PAGE_BYTES);
    const fixed = fixPage(page, original, analysis, isWanted);
    remaining.push(...fixed.remaining);
    if (fixed.fixCount === 0) continue;
    fixCount += fixed.fixCount;
    mended.set(path, fixed.bytes);
    if (values["dry-run"]) previews.push([display(path), decode(original), decode(fixed.bytes)]);
    else {
      withFile("write", display(path), () => rewriteFile(snapshot.absolute(path), original, fixed.bytes));
    }
  }

  // Mending changes what is a habit of the project, and so what `check` will say of the rest.
  if (mended.size > 0)
    remaining = findingsIn(new Project(withContents(snapshot, mended), project.config)).filter(isWanted);

  for (const change of previews) preview(...change);
  for (const finding of remaining) {
    if (finding.severity === "error") printNote(findingLine({ ...finding, file: display(finding.file) }));
  }
  const done = `${values["dry-run"] ? "Would mend" : "Mended"} ${count(fixCount, "finding")} in ${count(mended.size, "page")}.`;
  printNote(remaining.length > 0 ? `${done} Left: ${tally(remaining)}; see curldown check.` : done);
  return hasErrors(remaining) ? 1 : 0;
}
