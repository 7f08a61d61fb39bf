import { chmodSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it } from "vitest";
import { CLOSE, MANUAL, OPEN, setUp } from "../support/action.js";
import { renderGfm } from "../support/gfm.js";
import { pullEvent, workflowRunEvent } from "../support/github/runner.js";
import { TOKEN } from "../support/github/server.js";
import { page } from "../support/pages.js";
import { CLEAN_ENV, makeFolder, readFiles } from "../support/process.js";
import { findTool } from "../support/tools.js";

const FORK = { fork: "stranger/manual", branch: "main" };
const READ_ONLY = { contents: "read", "pull-requests": "read" };
const EDIT = { [OPEN]: page({ "Added-in": "2.0" }) };

describe("a read-only token", () => {
  it.each([
    ["a fork", FORK, READ_ONLY, "auto", "workflow_run"],
    ["a fork that may not even list comments", FORK, { contents: "read" }, "auto", "workflow_run"],
    ["Dependabot", { user: { login: "dependabot[bot]" } }, READ_ONLY, "commit", 'Add "pull-requests: write"'],
  ])(
    "for %s gives the report in the job summary, and one notice",
    async (_name, origin, permissions, mode, advice) => {
      const { github, onPull } = await setUp();
      github.permissions = permissions;
      const pull = github.openPull(EDIT, origin);
      const result = await onPull(pull, { mode });
      expect(result).toMatchObject({ status: 0, summary: expect.stringContaining("Added in libdemo 2.0") });
      expect(result.commands).toMatchObject([{ name: "notice", message: expect.stringContaining(advice) }]);

      github.push(pull, { [OPEN]: page({ text: "a < b" }) });
      expect(await onPull(pull, { mode })).toMatchObject({
        status: 1,
        errors: expect.stringContaining("unescaped"),
      });
    },
  );
});

describe("a fork's pull request", () => {
  it("is found under workflow_run by its head and repository", async () => {
    const { github, repository, act } = await setUp();
    const twin = github.openPull(EDIT, { fork: "stranger/other", branch: "main" });
    const pull = github.addPull(FORK);
    repository.git("update-ref", pull.ref, twin.ref);
    expect((await act(workflowRunEvent(github, pull))).status).toBe(0);
    expect(github.comments).toMatchObject([{ pull: pull.number }]);
  });

  it("is not read under workflow_run while its workflows wait for approval", async () => {
    const { github, act } = await setUp();
    const event = workflowRunEvent(github, github.openPull(EDIT, FORK));
    event.payload.workflow_run.conclusion = "action_required";
    expect(await act(event)).toMatchObject({ status: 0, requests: [], gitBytes: 0 });
  });

  it.each([
    ["a file's path is another's folder", "a.3/b.md"],
    ["a name is too long for a file", `${"b".repeat(300)}.md`],
  ])("is reviewed though %s", async (_name, path) => {
    const { github, onPull } = await setUp();
    const pull = github.openPull({ "a.md": page({ Title: "a" }), [path]: page({ Title: "b" }) }, FORK);
    expect(await onPull(pull)).toMatchObject({
      status: 0,
      warnings: expect.stringContaining('"pages-dir" lacks'),
    });
    expect(github.comments[0].body).toContain("2 man pages added");
  });

  it("is left alone under workflow_run once its head has moved", async () => {
    const { github, act } = await setUp();
    const pull = github.openPull(EDIT, FORK);
    const event = workflowRunEvent(github, pull);
    github.push(pull, { "x.txt": "x" });
    expect(await act(event)).toMatchObject({
      status: 0,
      writes: [],
      notices: expect.stringContaining("No open pull request"),
    });
  });

  it("gets comments and no commit under pull_request_target, though its branch is called main", async () => {
    const { github, act } = await setUp();
    const result = await act(pullEvent(github, github.openPull(EDIT, FORK), "pull_request_target"), {
      mode: "commit",
    });
    expect(result).toMatchObject({ status: 0, writes: ["pulls/create-review", "issues/create-comment"] });
    expect(github.comments[0].body).toContain("cannot be committed to a fork");
  });

  it("is judged by the base branch's present configuration", async () => {
    const { github, repository, onPull } = await setUp({ ...MANUAL, ".curldown.yml": "cd2nroff: false\n" });
    const pull = github.openPull(
      { [OPEN]: page({ text: "a < b" }), ".curldown.yml": "exclude: docs\n" },
      FORK,
    );
    repository.commit("main", { ".curldown.yml": "cd2nroff: true\n" });
    expect((await onPull(pull)).status).toBe(1);
    expect(github.comments[0].body).toContain("uses the base branch's");
  });

  it("has its links, submodules and .github passed over", async () => {
    const { github, onPull } = await setUp();
    const outside = join(makeFolder({ "secret.md": page({ Title: "secret" }) }), "secret.md");
    const files = {
      "docs/link.md": { linkTo: outside },
      "docs/module.md": { submodule: "1".repeat(40) },
      ".github/demo.md": page(),
    };
    expect(await onPull(github.openPull(files, FORK))).toMatchObject({
      status: 0,
      writes: [],
      outputs: { "changed-pages": "[]" },
    });
  });
});

describe("an output path", () => {
  it("does not lead through a link", async () => {
    const { github, onPull } = await setUp();
    const result = await onPull(github.openPull({ ...EDIT, man: { linkTo: ".github/workflows" } }), {
      mode: "commit",
      "output-dir": "man",
    });
    expect(result).toMatchObject({ status: 1, outputs: { "commit-sha": "" } });
  });

  it("owes nothing to Title or Section", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({
      "a.md": page({ Title: "../.github/x" }),
      "b.md": page({ Section: "3/../../.github/workflows/x.yml" }),
    });
    await onPull(pull, { mode: "commit", "output-dir": "man{section}" });
    expect(repository.git("diff", "--name-only", `${pull.ref}^`, pull.ref)).toBe("man3/a.3");
  });
});

describe("users' text", () => {
  const HOSTILE =
    "@someone #1 GH-2 <img src=x> [a](http://example.com) www.example.com </details> <!-- curldown:summary:default --> ##[group]x \\| ` |";

  it.skipIf(!findTool("cmark-gfm"))("stays text in comments, the job summary and the log", async () => {
    const { github, onPull } = await setUp();
    const text = `${HOSTILE}\n::add-mask::x\n\n# ${HOSTILE}\n\n~~~\n\`\`\`\n${HOSTILE}\n\`\`\`\`\n::add-mask::x\n~~~`;
    const name = `docs/${HOSTILE.replaceAll("/", "")}\n::add-mask::x\n.md`;
    const result = await onPull(
      github.openPull(
        {
          [OPEN]: page({ text, Source: HOSTILE.replace(" #1", "#1"), Title: "@a", "See-also": ["@b", "@b"] }),
          [name]: page({ text }),
          [CLOSE]: page({ Title: "demo_close", text: `It closes a thing. </pre> @someone #1 <img src=x>` }),
        },
        FORK,
      ),
    );

    expect(new Set(result.commands.map(({ name: command }) => command))).toEqual(
      new Set(["error", "warning", "notice"]),
    );
    expect(github.reviewComments.length).toBeGreaterThan(2);
    for (const body of [
      result.summary,
      ...[...github.comments, ...github.reviewComments].map((comment) => comment.body.replace(/^.*\n/, "")),
    ]) {
      const html = renderGfm(body)
        .replace(/<pre>(?:[^<]|<\/?(?:b|i|ins|del)>)*<\/pre>|<code[^>]*>[^<]*<\/code>/g, "")
        .replaceAll(new RegExp(`<a href="${github.url}/demo/manual/blob/[^"\\s]*">`, "g"), "");
      expect(html).not.toMatch(/@\w|(?<!&)#\d|GH-\d|<img|<a |<!--/);
      expect(html.split("<details").length).toBe(html.split("</details>").length);
    }
  });

  it("stays text in the diff that check mode logs", async () => {
    const stale = '.\\" generated by cd2nroff 0.1 from demo_open.md\n::add-mask::x\n';
    const { onBranch } = await setUp({
      [OPEN]: page({ text: "::add-mask::x\n##[group]x" }),
      "docs/demo_open.3": stale,
    });
    const result = await onBranch("push");
    expect(result.log).toContain("::add-mask::x");
    expect(result.commands.filter(({ name }) => name === "add-mask" || name === "group")).toEqual([]);
  });
});

describe("the token", () => {
  it.skipIf(!findTool("sh"))("is in no argument list, and no file even while git runs", async () => {
    const { github, onPull } = await setUp();
    const record = `echo "$@" >> "$RECORD"\n"${findTool("git")}" "$@"\nstatus=$?\ncat "$GIT_DIR/config" "$GIT_DIR/FETCH_HEAD" >> "$RECORD" 2>/dev/null\nexit $status`;
    const spy = makeFolder({ git: `#!/bin/sh\n${record}\n` });
    chmodSync(join(spy, "git"), 0o755);
    const result = await onPull(
      github.openPull(EDIT, FORK),
      {},
      { PATH: spy + delimiter + CLEAN_ENV.PATH, RECORD: join(spy, "record") },
    );
    const seen =
      readFileSync(join(spy, "record"), "utf8") + JSON.stringify(readFiles(result.temp)) + result.log;
    expect(seen).toContain("fetch");
    for (const secret of [TOKEN, btoa(`x-access-token:${TOKEN}`)]) expect(seen).not.toContain(secret);
  });
});
