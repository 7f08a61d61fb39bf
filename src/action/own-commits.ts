import { isOwnCommit } from "../github/markers.js";
import type { Run } from "./run-context.js";

/** Each use of the action in a repository adds at most one commit to a head. */
const MAX_OWN_COMMITS = 3;

/**
 * Whether a branch went from `head` to `now` by our commits alone. Those change no source, and may start no
 * new run, so a run for `head` still has to do its work: a second use of the action, or one started again.
 */
export function movedOnlyByUs({ scratch }: Run, head: string, now: string): boolean {
  let commit = now;
  for (let count = 0; count < MAX_OWN_COMMITS && commit !== head; count++) {
    scratch.fetch([commit]);
    const { parents, message } = scratch.store.describe(commit);
    if (!isOwnCommit(message) || parents.length !== 1) return false;
    commit = parents[0] ?? "";
  }
  return commit === head;
}
