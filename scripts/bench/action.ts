import { pullEvent, runAction } from "../../test/support/github/runner.js";
import { LocalGitHub } from "../../test/support/github/server.js";
import { median } from "./measure.js";

const RUNS = 9;

/** One changed page, with no checkout. The time includes the local GitHub's share, on the same machine. */
export async function reportAction(pages: Record<string, string>, path: string): Promise<void> {
  const github = await new LocalGitHub().start();
  github.repository.commit("main", pages);
  github.repository.git("repack", "-adq");
  for (const mode of ["comment", "commit"]) {
    const runs: { milliseconds: number; requests: unknown[]; gitBytes: number }[] = [];
    while (runs.length <= RUNS) {
      const pull = github.openPull({ [path]: pages[path]?.replace(/^Added-in: .*/m, "Added-in: 99.1") });
      const result = await runAction(github, pullEvent(github, pull), { mode });
      if (result.status !== 0) throw new Error(result.log);
      runs.push(result);
    }
    const time = Math.round(median(runs.slice(1).map(({ milliseconds }) => milliseconds)));
    const megabytes = ((runs[0]?.gitBytes ?? 0) / 1e6).toFixed(2);
    console.log(
      `the action, mode ${mode}: ${time} ms, ${runs[0]?.requests.length} API requests, ${megabytes} MB fetched`,
    );
  }
  github.stop();
}
