import { MAX_PAGE_BYTES } from "../document/fault.js";
import { Analysis } from "../project/analysis.js";
import { fixPage } from "../project/fix-page.js";
import { filesToCheck, Project } from "../project/project.js";
import { count, tally } from "../report/count.js";
import { findingLine } from "../report/terminal.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import type { Finding } from "../rules/rule.js";
import { withContents } from "../snapshot/memory-snapshot.js";
import { withFile } from "../system/errors.js";
import { isReadOnly, rewriteFile } from "../system/rewrite-file.js";
import { readArguments, SELECTION_FLAGS } from "./arguments.js";
import { printBytes, printError, printNote, wantsColour, withProgress } from "./console.js";
import { printPreview } from "./fix-preview.js";
import { askedRules, findingFilter, RULE_FLAG } from "./rule-flag.js";
import { openScopes, printUnreadable, type Scope, STDIN_FLAG } from "./scope.js";

const FLAGS = {
  ...SELECTION_FLAGS,
  ...RULE_FLAG,
  ...STDIN_FLAG,
  "dry-run": { type: "boolean" },
  check: { type: "boolean" },
} as const;

type Filter = (finding: Finding) => boolean;

interface Mend {
  path: string;
  before: Uint8Array;
  after: Uint8Array;
  fixCount: number;
}

/** Works out every file's new text before any is written, since two paths may be one file. */
function planMends(
  { project, analysis, files }: Scope,
  isWanted: Filter,
): { mends: Mend[]; left: Finding[] } {
  const mends: Mend[] = [];
  const byPage: Finding[][] = [];
  for (const page of withProgress("Fixing", files.length, files)) {
    const before = project.snapshot.read(page.path, MAX_PAGE_BYTES);
    const { bytes, fixCount, remaining } = fixPage(page, before, analysis, isWanted);
    byPage.push(remaining);
    if (fixCount > 0) mends.push({ path: page.path, before, after: bytes, fixCount });
  }
  return { mends, left: byPage.flatMap((found) => analysis.habits.foldForProject(found)) };
}

/** Mending changes what is a habit of the project, and so what `check` will say of the rest. */
function findingsAfter({ project, asks }: Scope, mends: readonly Mend[]): Finding[] {
  const contents = new Map(mends.map(({ path, after }) => [path, after]));
  const mended = new Project(withContents(project.snapshot, contents), project.config, project.knownPages);
  const analysis = new Analysis(mended);
  return filesToCheck(mended)
    .filter(({ path }) => asks(path))
    .flatMap((page) => {
      const findings = analysis.findingsOf(page);
      analysis.release(page);
      return findings;
    });
}

/** False, with the reason printed, if the file stays as it was. */
function save({ snapshot, display }: Scope, { path, before, after }: Mend): boolean {
  const file = snapshot.absolute(path);
  try {
    withFile("write", display(path), () => {
      if (isReadOnly(file))
        throw new Error("it is read-only; make it writable, or leave it out with --exclude");
      rewriteFile(file, before, after);
    });
    return true;
  } catch (error) {
    printError(error);
    return false;
  }
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const rules = askedRules(values.rule);
  const isWanted = findingFilter(rules);
  const writes = !values["dry-run"] && !values.check;
  const scopes = await openScopes(positionals, { ...values, askedRules: rules });
  const done: Mend[] = [];
  const remaining: Finding[] = [];
  let hasFailed = false;
  for (const scope of scopes) {
    const { stdinPath, display, project } = scope;
    const { mends, left } = planMends(scope, isWanted);
    const made = writes && stdinPath === undefined ? mends.filter((mend) => save(scope, mend)) : mends;
    // An editor replaces its text with the output, so text that needs no mending comes back too.
    if (writes && stdinPath !== undefined) {
      const mend = mends.find(({ path }) => path === stdinPath);
      printBytes(mend?.after ?? project.snapshot.read(stdinPath, MAX_PAGE_BYTES));
    }
    for (const { path, before, after, fixCount } of writes ? [] : mends) {
      if (values["dry-run"]) printPreview(display(path), before, after, wantsColour(1, values.color));
      else printNote(`Would mend ${count(fixCount, "finding")} in ${display(path)}.`);
    }
    const after = mends.length > 0 ? findingsAfter(scope, made).filter(isWanted) : left;
    for (const finding of after) remaining.push({ ...finding, file: display(finding.file) });
    done.push(...made);
    hasFailed ||= made.length < mends.length;
  }

  for (const finding of remaining) if (finding.severity === "error") printNote(findingLine(finding));
  const isIncomplete = printUnreadable(scopes);
  const fixCount = done.reduce((sum, mend) => sum + mend.fixCount, 0);
  const total = `${writes ? "Mended" : "Would mend"} ${count(fixCount, "finding")} in ${count(done.length, "page")}.`;
  printNote(remaining.length > 0 ? `${total} Left: ${tally(remaining)}; see curldown check.` : total);
  if (hasFailed || isIncomplete) return 2;
  return (values.check ? done.length > 0 : hasErrors(remaining)) ? 1 : 0;
}
