import { isOwnOutput, readGenerated } from "../generate/existing-files.js";
import type { Format } from "../generate/formats/format.js";
import type { Regeneration } from "../generate/regeneration.js";
import { branchHead } from "../github/branches.js";
import type { Comparison } from "../github/git-history.js";
import { compareCommits } from "../github/history.js";
import { isOwnCommit, isUnalteredOwnCommit } from "../github/markers.js";
import { GitSnapshot } from "../system/git-snapshot.js";
import type { Run } from "./run-context.js";

/** The regeneration branch as an earlier run, and perhaps people, left it. */
export class BotBranch {
  /** What the branch changes and its base does not have yet. */
  private readonly changed: string[];

  private constructor(
    readonly tip: string,
    readonly snapshot: GitSnapshot,
    private readonly history: Comparison,
    private readonly trees: { base: GitSnapshot; mergeBase: GitSnapshot; lastOwn: GitSnapshot },
  ) {
    this.changed = [...snapshot.changedSince(trees.mergeBase)].filter(
      (path) => !snapshot.hasSame(path, trees.base),
    );
  }

  static async read(
    run: Run,
    name: string,
    baseHead: string,
    base: GitSnapshot,
  ): Promise<BotBranch | undefined> {
    const { api, scratch } = run;
    const tip = await branchHead(api, name);
    if (!tip) return undefined;
    const history = await compareCommits(run, baseHead, tip);
    const { mergeBase, commits } = history;
    const lastOwn = commits.findLast(({ message }) => isOwnCommit(message))?.sha ?? mergeBase;
    scratch.fetch([tip, mergeBase, lastOwn]);
    const { store } = scratch;
    return new BotBranch(tip, store.snapshot(tip), history, {
      base,
      mergeBase: store.snapshot(mergeBase),
      lastOwn: store.snapshot(lastOwn),
    });
  }

  /** Whether no commit on the branch is a person's. */
  get hasOnlyOwnCommits(): boolean {
    return this.history.isComplete && this.history.commits.every(isUnalteredOwnCommit);
  }

  get commitCount(): number {
    return this.history.commits.length;
  }

  /** The files that people changed on the branch: all but the generated ones that are as we last left them. */
  peoplesFiles(format: Format): string[] {
    const { snapshot, trees } = this;
    const holderOf = (path: string): GitSnapshot => (snapshot.entries.has(path) ? snapshot : trees.mergeBase);
    for (const tree of [snapshot, trees.mergeBase]) {
      tree.preload(this.changed.filter((path) => holderOf(path) === tree));
    }
    const isGenerated = (path: string): boolean => isOwnOutput(holderOf(path), path, format);
    return this.changed.filter((path) => !snapshot.hasSame(path, trees.lastOwn) || !isGenerated(path));
  }

  /** The base with `files` as the branch has them. */
  overlay(files: readonly string[]): GitSnapshot {
    const entries = new Map(this.trees.base.entries);
    for (const path of files) {
      const entry = this.snapshot.entries.get(path);
      if (entry) entries.set(path, entry);
      else entries.delete(path);
    }
    return new GitSnapshot(this.snapshot.store, entries);
  }

  /** Whether the base has changed a path since the branch left it. */
  baseChanged(path: string): boolean {
    const { base, mergeBase } = this.trees;
    return !base.hasSame(path, mergeBase) || base.kindOf(path) !== mergeBase.kindOf(path);
  }

  /** Whether merging the branch as it is would give just these updates and people's files. */
  holds({ updates, format }: Regeneration, peoplesFiles: readonly string[]): boolean {
    const isCurrent = updates.every(
      ({ path, content }) =>
        !this.baseChanged(path) && readGenerated(this.snapshot, path, format) === content,
    );
    return isCurrent && this.changed.length === updates.length + peoplesFiles.length;
  }

  /** The parents of a commit that descends from both the branch and its base, and so needs no forcing. */
  forwardParents(baseHead: string): string[] {
    const { mergeBase } = this.history;
    if (mergeBase === this.tip) return [baseHead];
    return mergeBase === baseHead ? [this.tip] : [this.tip, baseHead];
  }
}
