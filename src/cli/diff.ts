import { reviewText } from "../report/review-text.js";
import { reviewSummary } from "../report/summary.js";
import { newFindings, reviewChange } from "../review/review.js";
import { hasErrors } from "../rules/machinery/error-findings.js";
import { readArguments, SELECTION_FLAGS, STYLE_FLAGS, usageError } from "./arguments.js";
import { isTerminal, printOut, wantsColour } from "./console.js";
import { openMergeBase } from "./merge-base.js";
import { findRoot } from "./root.js";
import { openWorkspace } from "./workspace.js";
import { printPassedOver } from "./workspaces.js";

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, { ...SELECTION_FLAGS, ...STYLE_FLAGS });
  if (positionals.length > 1) throw usageError("curldown diff takes one BASE.");
  const workspace = await openWorkspace([findRoot([])], values);
  const base = await openMergeBase(workspace, values, "diff", positionals[0]);
  if (values.config === undefined) printPassedOver(workspace);
  const review = reviewChange(base, workspace.project);
  printOut(
    isTerminal(1) || values.color === "always"
      ? reviewText(review, { isColoured: wantsColour(1, values.color), width: process.stdout.columns || 80 })
      : reviewSummary(review, { maxBytes: Number.POSITIVE_INFINITY, elsewhere: "" }).trimEnd(),
  );
  return hasErrors(newFindings(review.findings)) ? 1 : 0;
}
