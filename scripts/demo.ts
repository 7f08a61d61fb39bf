/** Runs the bundled action on an example pull request, against a GitHub that lives on loopback. */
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
show("The pull request", github.repository.git("diff", "--unified=1", "main", pull.ref));
const { status, log, outputs } = await runAction(github, pullEvent(github, pull), inputs);
github.stop();

show("The action's log", log);
if (status !== 0) process.exit(1);
show("Its comment", github.comments[0].body);
for (const { path, line, body } of github.reviewComments) show(`Its review, at ${path}:${line}`, body);
show("Its commit", github.repository.git("show", "--unified=1", outputs["commit-sha"]));
