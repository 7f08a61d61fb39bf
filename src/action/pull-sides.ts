import { UserError } from "../base/user-error.js";
import { CONFIG_NAMES, type Config } from "../config/config.js";
import { readFormerConfig } from "../config/read-config.js";
import { comparePull } from "../github/history.js";
import type { DiffSide } from "../github/hunks.js";
import { isOwnCommit } from "../github/markers.js";
import type { PullRequest } from "../github/pulls.js";
import type { Links } from "../report/links.js";
import type { GitSnapshot } from "../system/git-snapshot.js";
import { addressesOn, configIn, type Run } from "./run-context.js";

/** A pull request's two sides, and the configuration of each. */
export interface PullSides {
  /** The merge base. */
  base: DiffSide & { config: Config };
  head: DiffSide & { config: Config };
  touchedFiles: Set<string>;
  changesConfig: boolean;
  /** Whether an earlier run has committed to the pull request. */
  hasOwnCommits: boolean;
}

async function baseConfig(snapshot: GitSnapshot, { base }: PullRequest, run: Run): Promise<Config> {
  // A failed download must not be blamed on the file.
  snapshot.preload(CONFIG_NAMES);
  try {
    return await configIn(snapshot, run);
  } catch (error) {
    throw error instanceof UserError
      ? new UserError(`On the base branch, ${base.ref}: ${error.message}`)
      : error;
  }
}

/**
 * The configuration is the base branch's as it is now, since that is what holds after the merge. Only a pull
 * request that changes the file, and is not from a fork, brings its own.
 */
export async function readSides(run: Run, pull: PullRequest, isFork: boolean): Promise<PullSides> {
  const { store } = run.scratch;
  const { mergeBase, baseTip, commits } = await comparePull(run, pull);
  run.scratch.fetch([pull.head.sha, mergeBase, baseTip]);
  const [before, after] = [store.snapshot(mergeBase), store.snapshot(pull.head.sha)];
  const touchedFiles = after.changedSince(before);
  const changesConfig = CONFIG_NAMES.some((name) => touchedFiles.has(name));

  const bringsConfig = changesConfig && !isFork;
  if (bringsConfig) store.load([before, after].flatMap((snapshot) => snapshot.filesAt(CONFIG_NAMES)));
  const config = bringsConfig
    ? await configIn(after, run)
    : await baseConfig(baseTip === mergeBase ? before : store.snapshot(baseTip), pull, run);
  const formerConfig = bringsConfig ? await readFormerConfig(before, run.inputs.overrides, config) : config;
  return {
    base: { commit: mergeBase, snapshot: before, config: formerConfig },
    head: { commit: pull.head.sha, snapshot: after, config },
    touchedFiles,
    changesConfig,
    hasOwnCommits: commits.some(({ message }) => isOwnCommit(message)),
  };
}

/** `headCommit` may be a later commit of ours, which has the same sources. */
export function linksTo({ base, head }: PullSides, headCommit: string, run: Run): Links {
  return {
    base: addressesOn(base.commit, base.snapshot, run),
    head: addressesOn(headCommit, head.snapshot, run),
  };
}
