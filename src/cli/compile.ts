import { availableParallelism } from "node:os";
import { addTo } from "../base/multimap.js";
import { readDiagnostics } from "../compile/diagnostics.js";
import { compileJobs, type Job } from "../compile/jobs.js";
import { FRAGMENT, type Verdict, verdictOn } from "../compile/verdict.js";
import { PageError } from "../document/fault.js";
import type { Page } from "../document/page.js";
import type { Analysis } from "../project/analysis.js";
import { oneLine } from "../render/printable.js";
import { count } from "../report/count.js";
import { exampleCompile } from "../rules/code/example-compile.js";
import { runRules } from "../rules/machinery/run-rules.js";
import type { Finding, Problem } from "../rules/rule.js";
import { Compiler } from "../system/compiler.js";
import { withProgress } from "./console.js";
import type { Workspace } from "./workspace.js";

const MAX_REASONS = 3;

export interface Compiled {
  findings: Finding[];
  /** Sentences for the summary line. */
  summary: string;
  /** A line for each example that the compiler could not judge. */
  passedOver: string[];
}

async function judge(job: Job, compiler: Compiler, { snapshot }: Workspace): Promise<Verdict> {
  if (job.example.shape === "mixed") return { passedOver: FRAGMENT };
  if (job.unbuiltHeader && !compiler.hasIncludeFlags) return { passedOver: job.unbuiltHeader };
  const folders = job.includeFolders.map((folder) => snapshot.absolute(folder));
  const { ok, output, wasStopped } = await compiler.check(job.program, folders);
  const diagnostics = readDiagnostics(output);
  if (wasStopped || !(ok || diagnostics.some(({ isError }) => isError))) {
    return { passedOver: "the compiler crashed, or passed the limit of 30 s or 1 MiB of messages" };
  }
  return verdictOn(job.example, diagnostics, job.surroundings);
}

/** Starts a task on each core, and the next whenever one ends. */
function onEveryCore<T>(tasks: readonly (() => Promise<T>)[]): Promise<T>[] {
  const waiting: (() => void)[] = [];
  return tasks.map(async (task, index) => {
    if (index >= availableParallelism()) await new Promise<void>((start) => waiting.push(start));
    return task().finally(() => waiting.shift()?.());
  });
}

function summaryOf(total: number, reasons: readonly string[]): string {
  if (total === 0) return "No C example was found to compile.";
  const counted = [...new Set(reasons)].map((reason) => ({
    reason,
    number: reasons.filter((other) => other === reason).length,
  }));
  const sentences = counted
    .sort((first, second) => second.number - first.number)
    .slice(0, MAX_REASONS)
    .map(({ reason, number }) => `${number} passed over: ${reason}.`);
  return [
    `${total - reasons.length} of ${count(total, "example")} judged by the compiler.`,
    ...sentences,
  ].join(" ");
}

/** `check --compile`. Nothing else starts a compiler, since one reads any file that an example includes. */
export async function compileExamples(
  analysis: Analysis,
  pages: readonly Page[],
  workspace: Workspace,
): Promise<Compiled> {
  const compiler = new Compiler();
  await compiler.requireWorking();
  const jobs = compileJobs(analysis, pages);
  const verdicts = onEveryCore(
    jobs.map((job) => async () => ({ job, ...(await judge(job, compiler, workspace)) })),
  );
  const problems = new Map<Page, Problem[]>();
  const skipped: { place: string; reason: string }[] = [];
  for (const pending of withProgress("Compiling", jobs.length, verdicts, "examples")) {
    const verdict = await pending;
    const { page, example } = verdict.job;
    if ("problems" in verdict) for (const problem of verdict.problems) addTo(problems, page, problem);
    else {
      const place = `${workspace.display(page.path)}:${example.lines[0]?.line ?? 1}:1`;
      skipped.push({ place, reason: verdict.passedOver });
    }
  }
  // As a rule, so that settings and silencing comments apply.
  const findings = [...problems].flatMap(([page, found]) => {
    const tree = analysis.trees.peek(page);
    const rule = { ...exampleCompile, check: () => found };
    return tree instanceof PageError ? [] : runRules(tree, [rule], analysis.project.config);
  });
  return {
    findings,
    summary: summaryOf(
      jobs.length,
      skipped.map(({ reason }) => reason),
    ),
    passedOver: skipped.map(({ place, reason }) => oneLine(`${place}: example not compiled: ${reason}`)),
  };
}
