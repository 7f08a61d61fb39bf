import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setOutput } from "@actions/core";
import { outputPath } from "../config/output-paths.js";
import type { Page } from "../document/page.js";
import { offers } from "../document/reader.js";
import type { Regeneration } from "../generate/regeneration.js";
import type { Analysis } from "../project/analysis.js";
import { manualIn } from "../project/find-page.js";
import { pagesToBuild } from "../project/project.js";
import { isPart } from "../read/options/manual.js";
import { oneLine } from "../render/printable.js";
import { countOf } from "../report/count.js";
import { changedManuals } from "../review/changed-outputs.js";
import type { PageChange, Version } from "../review/changed-pages.js";
import type { Review } from "../review/review.js";
import type { Finding } from "../rules/rule.js";
import { folderOf } from "../snapshot/paths.js";
import { withFile } from "../system/errors.js";
import { announce } from "./workflow-log.js";

export interface ChangedPage {
  status: PageChange["status"];
  /** Null for an index, and for an orphan whose source is gone. */
  source: string | null;
  /** Null for a page that cannot be rendered. */
  output: string | null;
}

/** What a run found and did. It is filled in as the run goes, so that a failed one still sets every output. */
export interface Outcome {
  changedPages: ChangedPage[];
  /** Those that count towards the step's result. */
  findings: Finding[];
  commit: string;
  pullNumber: number | undefined;
  pagesFolder: string;
}

export function setOutputs({ changedPages, findings, commit, pullNumber, pagesFolder }: Outcome): void {
  setOutput("changed-pages", JSON.stringify(changedPages));
  setOutput("error-count", countOf(findings, "error"));
  setOutput("warning-count", countOf(findings, "warning"));
  setOutput("commit-sha", commit);
  setOutput("pull-request-number", pullNumber ?? "");
  setOutput("pages-dir", pagesFolder);
}

/** An option manual counts as one page, whose source is its index, and only where it is generated. */
export function changedSources(review: Review, suffix: string): ChangedPage[] {
  const pages = review.changes.flatMap(({ status, path, before, after }): ChangedPage[] => {
    const { page, rendered } = (after ?? before) as Version;
    if (!offers(page, "whole-page")) return [];
    const { config } = (after ? review.head : review.base).project;
    const output = rendered && (suffix ? outputPath(page, config, suffix) : rendered.output);
    return [{ status, source: path, output: output ?? null }];
  });
  const { base, head } = review;
  const manual = (status: ChangedPage["status"], index: Page, side: Analysis): ChangedPage => ({
    status,
    source: index.path,
    output: side.trees.documentOf(index) ? outputPath(index, side.project.config, suffix) : null,
  });
  const formerIndexes = pagesToBuild(base.project).filter(isPart);
  const isNew = (index: Page): boolean => !formerIndexes.some(({ path }) => path === index.path);
  const removed = formerIndexes.filter(({ manual: { folder } }) => !manualIn(head.project, folder));
  return [
    ...pages,
    ...changedManuals(review).map((index) => manual(isNew(index) ? "added" : "changed", index, head)),
    ...removed.map((index) => manual("removed", index, base)),
  ];
}

export function changedFiles({ files, updates }: Regeneration): ChangedPage[] {
  const sources = new Map(files.map(({ path, source }) => [path, source?.path]));
  const statuses = { missing: "added", stale: "changed", orphaned: "removed" } as const;
  return updates.map(({ path, state }) => ({
    status: statuses[state],
    source: sources.get(path) ?? null,
    output: path,
  }));
}

/** These come of a file's name, which a pull request chooses, and not of the runner. */
const PATH_FAULTS = ["EEXIST", "EISDIR", "ENOTDIR", "ENAMETOOLONG"];

/** Writes the generated files at their paths in the repository, but a site from its top, as GitHub Pages needs. */
export function savePages(folder: string, { files, format }: Regeneration): void {
  const top = format.index ? folderOf(format.index.path) : "";
  const unsaved: string[] = [];
  for (const { path, content } of files) {
    const file = join(folder, path.slice(top.length));
    withFile("write", file, () => {
      try {
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content);
      } catch (error) {
        if (!PATH_FAULTS.includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
        unsaved.push(oneLine(path));
      }
    });
  }
  if (unsaved.length === 0) return;
  announce(
    "warning",
    `"pages-dir" lacks ${unsaved.join(", ")}: the name is too long, or one page's file has the path of another's folder. Rename the source.`,
  );
}
