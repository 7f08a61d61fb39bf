import { describe, expect, it } from "vitest";
import { applySuggestion, CLOSE, MANUAL, OPEN, setUp } from "../support/action.js";
import { curldown } from "../support/cli.js";
import { lineNumber, page } from "../support/pages.js";
import { git, makeFolder, readFiles } from "../support/process.js";

describe("a pull request with no inputs and no checkout", () => {
  it("gets a summary, and the new sentences on the changed header lines", async () => {
    const { github, onPull } = await setUp();
    const edited = page({ Protocol: ["HTTP", "FTP"], "Added-in": "7.20" });
    const pull = github.openPull({ [OPEN]: edited });
    const result = await onPull(pull);

    expect(result.status).toBe(0);
    expect(github.comments).toHaveLength(1);
    const { body } = github.comments[0];
    expect(body).toContain("1 man page changed: no problems");
    expect(body).toContain("Header: Protocol gains `FTP`; Added-in `1.2` → `7.20`");
    expect(body).toContain("affects <ins><b>ftp and</b></ins> http <del>only</del>");
    expect(body).toMatch(/<details><summary>roff diff.*\+Added in libdemo 7\.20\n/s);
    expect(body).toContain(result.summary.trim());
    expect(github.reviews).toMatchObject([
      { state: "COMMENTED", commit_id: github.repository.resolve(pull.ref) },
    ]);
    expect(github.reviewComments).toMatchObject([
      { line: lineNumber(edited, "- FTP"), body: expect.stringContaining("affects ftp and http") },
      { line: lineNumber(edited, "Added-in"), body: expect.stringContaining("Added in libdemo 7.20") },
    ]);
    expect(JSON.parse(result.outputs["changed-pages"])).toEqual([
      { status: "changed", source: OPEN, output: "docs/demo_open.3" },
    ]);
    expect(readFiles(result.outputs["pages-dir"])).toEqual({
      "docs/demo_open.3": expect.stringContaining('"2026-03-04"'),
    });
    expect(result.requests.length).toBeLessThanOrEqual(10);
    expect((await onPull(pull)).writes).toEqual([]);
  });

  it("gets nothing when it touches no page", async () => {
    const { github, onPull } = await setUp();
    const result = await onPull(
      github.openPull({ "README.md": "# Other\n", "blog.md": "---\ntitle: Hello\n---\n" }),
    );
    expect(result).toMatchObject({
      status: 0,
      writes: [],
      outputs: { "changed-pages": "[]", "error-count": "0" },
    });
  });

  it("is told of added, renamed and removed pages", async () => {
    const { github, onPull } = await setUp();
    const added = page({
      Title: "demo_new",
      text: "Quite another matter, at some length. ".repeat(20).trim(),
    });
    const result = await onPull(
      github.openPull({
        [OPEN]: null,
        "api/demo_open.md": MANUAL[OPEN],
        [CLOSE]: null,
        "docs/demo_new.md": added,
      }),
    );
    expect(JSON.parse(result.outputs["changed-pages"]).map(({ status }) => status)).toEqual([
      "renamed",
      "added",
      "removed",
    ]);
    expect(github.comments[0].body).toMatch(
      /added<\/summary>.*Library Functions Manual.*Quite another matter/s,
    );
    expect(github.comments[0].body).toContain("Source file: `docs/demo_open.md` → `api/demo_open.md`");
    expect(github.reviews).toEqual([]);
  });

  it("never sees later changes on the base branch, even once it has merged some", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "Mine." }) });
    const merged = { [CLOSE]: page({ Title: "demo_close", text: "Theirs." }) };
    repository.commit(pull.ref, merged, { merge: [repository.commit("main", merged)] });
    repository.commit("main", { "docs/demo_later.md": page({ Title: "demo_later" }) });
    await onPull(pull);
    expect(github.comments[0].body).toContain("Mine.");
    expect(github.comments[0].body).not.toMatch(/demo_close|demo_later/);
  });

  it("reads as curldown diff does on a laptop, but for its links", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "It opens a <thing>.", "Added-in": "2.0" }) });
    await onPull(pull);
    const clone = makeFolder();
    git(clone, ["clone", "--quiet", "--branch", pull.branch, repository.folder, "."]);
    const unlinked = github.comments[0].body.replace(/^.*\n|<\/?a\b[^>]*>|\[(?=`)|\]\(http[^)]*\)/g, "");
    expect(unlinked).toBe(curldown(clone, ["diff"]).stdout.trim());
  });
});

describe("findings", () => {
  it.each([
    ["an angle bracket", { text: "Use <name> here." }],
    ["two spaces", { text: "One.  Two." }],
    ["a backslash", { text: "Log in as OFFICE\\user." }],
    ["a fence in the replacement", { text: "Type ```` <a> and ````." }],
    ["a duplicate, by deleting its line", { "See-also": ["fopen (3)", "fopen (3)"] }],
    ["two faults on one line", { text: "Two  spaces <here>." }],
    ["three faults on one line", { text: "Log  in as <OFFICE\\user>, and see demo_clos(3)." }],
    ["several lines", { text: "```c\nint a;\n```" }],
  ])("are cleared by applying the suggestion for %s", async (_name, fields) => {
    const { github, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page(fields) });
    await onPull(pull);
    expect(github.reviewComments).toHaveLength(1);
    github.push(pull, { [OPEN]: applySuggestion(page(fields), github.reviewComments[0]) });
    expect(await onPull(pull)).toMatchObject({
      status: 0,
      outputs: { "error-count": "0", "warning-count": "0" },
    });
    expect(github.reviewComments).toEqual([]);
  });

  it("fail the step as fail-on says, and reach the annotations", async () => {
    const { github, onPull } = await setUp();
    const edited = page({ text: "See demo_gone(3)." });
    const pull = github.openPull({ [OPEN]: edited });
    const result = await onPull(pull);
    expect(result).toMatchObject({ status: 0, outputs: { "warning-count": "1" } });
    expect(result.commands).toMatchObject([
      {
        name: "warning",
        file: OPEN,
        line: String(lineNumber(edited, "See demo")),
        title: "missing-reference",
      },
    ]);
    expect((await onPull(pull, { "fail-on": "warning" })).status).toBe(1);
    github.push(pull, { [OPEN]: page({ text: "a < b" }) });
    expect((await onPull(pull)).status).toBe(1);
    expect((await onPull(pull, { "fail-on": "never" })).status).toBe(0);
  });

  it("that were there before are only counted in the job summary, and fail nothing", async () => {
    const { github, onPull } = await setUp({ [OPEN]: page({ text: "a < b\n\nOld." }) });
    const result = await onPull(github.openPull({ [OPEN]: page({ text: "New.\n\na < b\n\nOld." }) }));
    expect(result).toMatchObject({ status: 0, outputs: { "error-count": "0" } });
    expect(github.reviews).toEqual([]);
    expect(github.comments[0].body).not.toMatch(/error|before this change/);
    expect(result.summary).toContain("These pages had 1 error before this change");
  });

  it("on an untouched line fail the step when the change caused them", async () => {
    const { github, onPull } = await setUp();
    const result = await onPull(github.openPull({ [OPEN]: page({ "Added-in": undefined }) }));
    expect(result.status).toBe(1);
    expect(github.reviews).toEqual([]);
    expect(github.comments[0].body).toContain("empty-placeholder");
  });

  it("include the untouched pages that still point to a removed one", async () => {
    const { github, onPull } = await setUp({
      [OPEN]: page({ "See-also": ["tool (1)"] }),
      "tool.md": page({ Title: "tool", Section: 1 }),
    });
    await onPull(github.openPull({ "tool.md": null }));
    expect(github.comments[0].body).toMatch(
      /`docs\/demo_open.md:8`\S+ The page `tool\(1\)` is removed or renamed/,
    );
  });

  it("include a page whose header was destroyed", async () => {
    const { github, onPull } = await setUp();
    const result = await onPull(github.openPull({ [OPEN]: "Just text now.\n" }));
    expect(result.status).toBe(1);
    expect(github.reviewComments[0].body).toContain("broken-header");
  });

  it("that are notices never become inline comments", async () => {
    const { github, onPull } = await setUp();
    await onPull(github.openPull({ [OPEN]: page({ text: "Pass *~/.rc* here." }) }));
    expect(github.reviews).toEqual([]);
    expect(github.comments[0].body).toContain("cd2nroff-look");
  });

  it("offer a migration whole, and never as a suggestion", async () => {
    const { github, onPull } = await setUp();
    const old = page({ Title: "demo_old", "Added-in": undefined, body: "# AVAILABILITY\n\nAdded in 1.4\n" });
    await onPull(github.openPull({ "docs/demo_old.md": old }));
    expect(github.reviewComments).toHaveLength(1);
    expect(github.reviewComments[0].body).toMatch(/curldown fix.*\+Added-in: 1\.4.*\+# %AVAILABILITY%/s);
    expect(github.reviewComments[0].body).not.toContain("```suggestion");
  });

  it("stay out of the review where GitHub has no diff, as for UTF-16", async () => {
    const { github, onPull } = await setUp();
    await onPull(github.openPull({ [OPEN]: Buffer.from(`\ufeff${page({ text: "a < b" })}`, "utf16le") }));
    expect(github.requests.map(({ id }) => id)).not.toContain("pulls/create-review");
    expect(github.comments[0].body).toContain("unescaped-angle");
  });

  it("do not cost the review when a page was renamed from another extension", async () => {
    const text = (last) => page({ Title: "demo_new", text: `a < b\n\n${"More.\n\n".repeat(5)}${last}` });
    const { github, onPull } = await setUp({ "demo_new.txt": text("End.") });
    await onPull(github.openPull({ "demo_new.txt": null, "demo_new.md": text("c > d") }));
    expect(github.reviewComments).toMatchObject([{ line: lineNumber(text("c > d"), "c > d") }]);
  });

  it("find their line in a file with an unusual name", async () => {
    const { github, onPull } = await setUp();
    const path = 'dö cs/"a"\tb/demo_new.MD';
    await onPull(github.openPull({ [path]: page({ Title: "demo_new", text: "a < b\n++ not/a/file.md" }) }));
    expect(github.reviewComments).toMatchObject([{ path }]);
  });
});

describe("inputs", () => {
  it("select pages, and override the configuration", async () => {
    const { github, onPull } = await setUp({
      ...MANUAL,
      ".curldown.yml": "output-dir: man\nexclude: docs\n",
    });
    const pull = github.openPull({
      [OPEN]: page({ text: "A." }),
      [CLOSE]: page({ Title: "demo_close" }),
      "x/demo_x.md": page({ Title: "demo_x" }),
    });
    const result = await onPull(pull, {
      paths: "docs/**/*.{md,MD}",
      exclude: "**/*_close.md\nnothing",
      "output-dir": "./out/man{section}/",
    });
    expect(JSON.parse(result.outputs["changed-pages"])).toEqual([
      { status: "changed", source: OPEN, output: "out/man3/demo_open.3" },
    ]);
  });

  it("with exact, never promise text that the exact page loses", async () => {
    const { github, onPull } = await setUp();
    const result = await onPull(github.openPull({ [OPEN]: page({ text: "Use OFFICE\\user." }) }), {
      exact: true,
    });
    expect(github.comments[0].body).toContain("+ Use OFFICEser.");
    expect(readFiles(result.outputs["pages-dir"])["docs/demo_open.3"]).toContain("Use OFFICE\\user.");
  });

  it.each([
    [{ mode: "coment" }, /"mode" is "coment".*auto, comment/],
    [{ comment: "sometimes" }, /always, noteworthy, problems, never/],
    [{ mode: "pull-request" }, /mode: commit/],
    [{ "output-dir": "../up" }, /inside the repository/],
    [{ "output-dir": ".GitHub/workflows" }, /outside .git and .github/],
    [{ exact: "perhaps" }, /true, false/],
    [{ id: "a --> b" }, /"id"/],
    [{ "github-token": "" }, /"github-token" is empty/],
  ])("refuse %j with the remedy", async (inputs, message) => {
    const { github, onPull } = await setUp();
    expect(await onPull(github.openPull({ [OPEN]: page({ text: "A." }) }), inputs)).toMatchObject({
      status: 1,
      requests: [],
      errors: expect.stringMatching(message),
    });
  });
});
