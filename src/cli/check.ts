import { uncomparedLines } from "../report/coverage.js";
import { type Finding, SEVERITIES } from "../rules/rule.js";
import { choice, readArguments, SELECTION_FLAGS, usageError } from "./arguments.js";
import { printAs } from "./check-formats.js";
import { type Checked, checkScope } from "./check-scope.js";
import { coverageOfAll, summaryLine } from "./check-summary.js";
import { CHECK_FORMATS, FAIL_LEVELS } from "./command-table.js";
import { print, printNote } from "./console.js";
import { askedRules, findingFilter, RULE_FLAG } from "./rule-flag.js";
import { openScopes, pageCountOf, printUnreadable, STDIN_FLAG } from "./scope.js";

const FLAGS = {
  ...SELECTION_FLAGS,
  ...RULE_FLAG,
  ...STDIN_FLAG,
  format: { type: "string" },
  "fail-on": { type: "string" },
  since: { type: "string" },
  "list-skipped": { type: "boolean" },
  compile: { type: "boolean" },
  quiet: { type: "boolean" },
} as const;

async function withExamplesCompiled(
  checked: Checked,
  isWanted: (finding: Finding) => boolean,
): Promise<Checked> {
  const { scope, remarks } = checked;
  const compiled = await (await import("./compile.js")).compileExamples(scope.analysis, scope.files, scope);
  const order = new Map(scope.files.map(({ path }, index) => [path, index]));
  const rankOf = ({ file }: Finding): number => order.get(file) ?? 0;
  const findings = [...checked.findings, ...compiled.findings.filter(isWanted)].sort(
    (first, second) =>
      rankOf(first) - rankOf(second) || first.line - second.line || first.column - second.column,
  );
  return { ...checked, findings, remarks: [...remarks, compiled.summary], skipped: compiled.passedOver };
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  const { since } = values;
  const format = choice("format", values.format, CHECK_FORMATS);
  const isForProgram = format === "json" || format === "sarif";
  const failOn = choice("fail-on", values["fail-on"], FAIL_LEVELS);
  const rules = askedRules(values.rule);
  const isWanted = findingFilter(rules);
  if (values.compile && since !== undefined) {
    throw usageError("--compile does not go with --since. To compile some pages only, name them.");
  }
  if (rules?.includes("example-compile") && !values.compile) {
    throw usageError("The rule example-compile runs only with --compile.");
  }
  const scopes = await openScopes(positionals, {
    ...values,
    askedRules: rules,
    isWhole: since !== undefined,
  });
  const results: Checked[] = [];
  for (const scope of scopes) {
    const checked =
      since === undefined
        ? checkScope(scope, isWanted, !isForProgram)
        : await (await import("./check-since.js")).checkSince(scope, isWanted, values, since);
    results.push(
      values.compile && scope.files.length > 0 ? await withExamplesCompiled(checked, isWanted) : checked,
    );
  }

  const fails = ({ severity }: Finding): boolean =>
    failOn !== "never" && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn);
  const isShown = (finding: Finding): boolean =>
    !values.quiet || finding.severity !== "notice" || fails(finding);
  await printAs(
    format,
    results.map(({ scope, findings }) => ({ scope, findings: findings.filter(isShown) })),
  );
  const skipped = [
    ...uncomparedLines(coverageOfAll(results)),
    ...results.flatMap((result) => result.skipped),
  ];
  if (values["list-skipped"] && skipped.length > 0) print(format === "text" ? 1 : 2, skipped.join("\n"));
  const isIncomplete = printUnreadable(scopes);
  // A program that reads JSON gets silence on standard error only if nothing was left out.
  const hasRemarks = results.some(({ remarks }) => remarks.length > 0);
  if (!isForProgram || skipped.length > 0 || hasRemarks || pageCountOf(scopes) === 0) {
    printNote(summaryLine(results, rules, since));
  }
  return isIncomplete ? 2 : results.some(({ findings }) => findings.some(fails)) ? 1 : 0;
}
