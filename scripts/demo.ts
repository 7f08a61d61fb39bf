/**
 * Runs the bundled action on two example pull requests, against a GitHub that lives on loopback: one on pages in
 * roff, and one on curldown pages. `--comment` prints only the first one's summary, for `npm run screenshot`.
 */
import { join } from "node:path";
import { pullEvent, runAction } from "../test/support/github/runner.js";
import { LocalGitHub } from "../test/support/github/server.js";
import { ROOT, readFiles } from "../test/support/process.js";
import useTemporaryRoot from "../test/support/temporary-root.js";

process.on("exit", useTemporaryRoot());
const filesOf = (side: string): Record<string, string> => readFiles(join(ROOT, "examples", "demo", side));
const show = (title: string, text: string): void => console.log(`\n━━━ ${title} ━━━\n\n${text.trim()}`);
const wantsOnlyComment = process.argv.includes("--comment");

async function demonstrate(title: string, prefix: string, inputs: Record<string, string>): Promise<void> {
  const github = await new LocalGitHub().start();
  github.repository.commit("main", filesOf(`${prefix}base`));
  if (inputs.mode === "commit") await runAction(github, { name: "push", payload: {} }, inputs);
  const pull = github.openPull(filesOf(`${prefix}head`));
  const proposed = github.repository.git("diff", "--unified=1", "main", pull.ref);
  const { status, log, outputs } = await runAction(github, pullEvent(github, pull), inputs);
  github.stop();

  if (status !== 0) {
    console.error(log);
    process.exitCode = 1;
  } else if (wantsOnlyComment) console.log(github.comments[0].body);
  else {
    show(title, proposed);
    show("The action's log", log);
    show("Its comment", github.comments[0].body);
    for (const { path, line, body } of github.reviewComments) show(`Its review, at ${path}:${line}`, body);
    const commit = outputs["commit-sha"];
    if (commit) show("Its commit", github.repository.git("show", "--unified=1", commit));
  }
}

await demonstrate("A pull request on a header and a page in roff, with no configuration", "roff-", {});
if (!wantsOnlyComment)
  await demonstrate("A pull request on curldown pages", "", { mode: "commit", "output-dir": "man" });
