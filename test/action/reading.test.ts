import { describe, expect, it } from "vitest";
import { CLOSE, MANUAL, OPEN, setUp } from "../support/action.js";
import { renderGfm } from "../support/gfm.js";
import { lineNumber, manyPages, page } from "../support/pages.js";
import { findTool } from "../support/tools.js";

const CLEAN = { [OPEN]: page({ text: "It opens one thing." }) };
const GENERATED = { [OPEN]: page({ "Added-in": "2.0" }) };
const WARNING = { [OPEN]: page({ text: "See demo_gone(3).", "Added-in": "2.0" }) };

describe("the comment", () => {
  it("on a clean edit is the verdict, the page, the marked word and one fold", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: "It opens\na new thing." }) });
    await onPull(pull);
    const address = `${github.url}/demo/manual/blob/${repository.resolve(pull.ref)}/${OPEN}?plain=1#L20`;
    expect(github.comments[0].body.replace(/(?<=<\/summary>).*/s, "").split(/\n+/)).toEqual([
      "<!-- curldown:summary:default -->",
      "### ✅ 1 man page changed: no problems",
      `<p><b><a href="${address}"><code>demo_open(3)</code></a></b> changed</p>`,
      "<pre>",
      "<b>DESCRIPTION</b>",
      "  It opens a <ins><b>new</b></ins> thing.",
      "</pre>",
      "<details><summary>roff diff</summary>",
    ]);
  });

  it("has a new notice, but not an old one whose paragraph was wrapped again", async () => {
    const config = "rules:\n  missing-reference: notice\n";
    const { github, onPull } = await setUp({
      [OPEN]: page({ text: "See demo_old(3) for more." }),
      ".curldown.yml": config,
    });
    const result = await onPull(
      github.openPull({ [OPEN]: page({ text: "See demo_old(3)\nand demo_new(3) for more." }) }),
    );
    expect(github.comments[0].body.match(/^- ℹ️.*/gm)).toEqual([expect.stringContaining("demo_new(3)")]);
    expect(result.summary).toContain("These pages had 1 notice before this change");
  });

  it("says that a change to a C header alone caused a finding, and links the page", async () => {
    const body = "# SYNOPSIS\n\n~~~c\n#include <demo.h>\n\nint demo_open(int flags);\n~~~\n";
    const { github, onPull } = await setUp({
      [OPEN]: page({ body }),
      "include/demo.h": "int demo_open(int flags);\n",
    });
    await onPull(github.openPull({ "include/demo.h": "int demo_open(long flags, int mode);\n" }), {
      comment: "noteworthy",
    });
    expect(github.comments[0].body).toMatch(
      /edits no man page, but causes 1 \w+\n\n- .*demo_open\.md\?plain=1#L\d+\).*\n\n1 prototype compared with 1 header\.$/,
    );
    expect(github.reviews).toEqual([]);
  });

  it("says once what is wrong in many places, and links each", async () => {
    const { github, onPull } = await setUp({
      ...MANUAL,
      ...manyPages(3, () => ({ text: "See demo_close(3)." })),
    });
    const { outputs } = await onPull(github.openPull({ [CLOSE]: null }));
    expect(outputs["warning-count"]).toBe("3");
    const { body } = github.comments[0];
    expect(body.match(/is removed or renamed/g)).toHaveLength(1);
    expect(body).toMatch(/<\/sub>(?:\n {2}- \[`\S+:\d+`\]\(\S+#L\d+\)){3}\n\n/);
  });

  it("links a finding to its line, and a removed page to the merge base", async () => {
    const { github, repository, onPull } = await setUp();
    const text = page({ Title: "demo_new", text: `a < b\n\n${"Quite another matter. ".repeat(30).trim()}` });
    const pull = github.openPull({ "a (b)#/demo_new.md": text, [CLOSE]: null }, { fork: "stranger/manual" });
    const { summary } = await onPull(pull);
    for (const report of [github.comments[0].body, summary]) {
      expect(report).toContain(
        `/blob/${repository.resolve(pull.ref)}/a%20%28b%29%23/demo_new.md?plain=1#L${lineNumber(text, "a < b")})`,
      );
      expect(report).toContain(`/blob/${pull.baseSha}/${CLOSE}?plain=1#L1"`);
    }
  });

  it.skipIf(!findTool("cmark-gfm"))(
    "has no empty fold, and only markup that GitHub's sanitiser keeps",
    async () => {
      const { github, onPull } = await setUp({
        ...MANUAL,
        "a.md": page({ Title: "a" }),
        "b.md": page({ Title: "b" }),
      });
      const text = "It opens a <b>thing</b>.\n\n~~~c\nint *a;\n\nint **b;\n~~~";
      await onPull(
        github.openPull({
          [OPEN]: page({ text, Protocol: ["FTP"] }),
          [CLOSE]: null,
          "a.md": page({ Title: "a", c: "Others" }),
          "b.md": "Broken.\n",
          "c.md": page({ Title: "c", text: "Quite another matter. ".repeat(30).trim() }),
        }),
      );
      const html = renderGfm(github.comments[0].body);
      const kept = "h3 p ul li b i a code pre ins del sub details summary blockquote".split(" ");
      expect(html.match(/(?<=<)\w+/g).filter((name) => !kept.includes(name))).toEqual([]);
      for (const name of kept)
        expect(html.split(new RegExp(`<${name}\\b`)).length).toBe(html.split(`</${name}>`).length);
      expect(html).not.toMatch(/<\/summary>\s*(?:<\/?blockquote>\s*)*<\/details>/);
      expect(html).toContain("+ <ins>int **b;</ins>");
    },
  );
});

describe("the comment input", () => {
  it.each([
    ["noteworthy", "a clean edit", CLEAN, 0, 0],
    ["noteworthy", "a generated section", GENERATED, 1, 1],
    ["noteworthy", "a removed page", { [CLOSE]: null }, 1, 0],
    ["noteworthy", "an added page", { "a.md": page({ Title: "a" }) }, 1, 0],
    ["noteworthy", "a renamed page", { [OPEN]: null, "demo_open.md": page() }, 1, 0],
    ["noteworthy", "a warning", WARNING, 1, 2],
    ["problems", "a generated section", GENERATED, 0, 0],
    ["problems", "a warning", WARNING, 1, 1],
    ["never", "a warning", WARNING, 0, 0],
  ])("%s, on %s", async (comment, _name, files, summaries, inlineComments) => {
    const { github, onPull } = await setUp();
    const { status, summary } = await onPull(github.openPull(files), { comment });
    expect([status, github.comments.length, github.reviewComments.length]).toEqual([
      0,
      summaries,
      inlineComments,
    ]);
    expect(summary).toMatch(/^### \S+ 1 man page.*<code>/s);
  });

  it.each(["noteworthy", "problems", "never"])("%s leaves no comment stale", async (comment) => {
    const { github, onPull } = await setUp();
    const pull = github.openPull(WARNING);
    await onPull(pull);
    github.push(pull, CLEAN);
    await onPull(pull, { comment });
    expect(github.comments).toMatchObject([{ body: expect.stringContaining("no problems") }]);
    expect(github.reviewComments).toEqual([]);
    expect((await onPull(pull, { comment })).writes).toEqual([]);
  });

  it("never needs no right to comment", async () => {
    const { github, onPull } = await setUp();
    github.permissions = { contents: "read" };
    expect(await onPull(github.openPull(CLEAN), { comment: "never" })).toMatchObject({
      status: 0,
      commands: [],
    });
  });
});
