/**
 * Runs the bundled action on an example pull request, against a GitHub that lives on loopback.
 * With `--comment` it prints only the summary comment, for `npm run screenshot`.
 */
import { join } from "node:path";
import { pullEvent, runAction } from "../test/support/github/runner.js";
import { LocalGitHub } from "../test/support/github/server.js";
import { ROOT, readFiles } from "../test/support/process.js";
import useTemporaryRoot from "../test/support/temporary-root.js";

process.on("exit", useTemporaryRoot());
const pagesOf = (side: string): Record<string, string> => readFiles(join(ROOT, "examples", "demo", side));
const show = (title: string, text: string): void => console.log(`\n━━━ ${title} ━━━\n\n${text.trim()}`);

const github = await new LocalGitHub().start();
const inputs = { mode: "commit", "output-dir": "man" };
github.repository.commit("main", pagesOf("base"));
await runAction(github, { name: "push", payload: {} }, inputs);
const pull = github.openPull(pagesOf("head"));
const proposed = github.repository.git("diff", "--unified=1", "main", pull.ref);
const { status, log, outputs } = await runAction(github, pullEvent(github, pull), inputs);
github.stop();

if (status !== 0) {
  console.error(log);
  process.exitCode = 1;
} else if (process.argv.includes("--comment")) console.log(github.comments[0].body);
else {
  show("The pull request", proposed);
  show("The action's log", log);
  show("Its comment", github.comments[0].body);
  for (const { path, line, body } of github.reviewComments) show(`Its review, at ${path}:${line}`, body);
  show("Its commit", github.repository.git("show", "--unified=1", outputs["commit-sha"]));
}
