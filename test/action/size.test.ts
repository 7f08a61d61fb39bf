import { describe, expect, it } from "vitest";
import { OPEN, setUp } from "../support/action.js";
import { renderGfm } from "../support/gfm.js";
import { manyPages, page } from "../support/pages.js";

const filler = (seed) =>
  Array.from(
    { length: 40 },
    (_, line) => `Line ${line} of page ${seed} has words that fill it to a usual length.`,
  ).join("\n");

describe("a pull request that changes 530 pages", () => {
  it("each in its own way stays within every limit, errors first", async () => {
    const { github, onPull } = await setUp(manyPages(530));
    const text = (number) => `${filler(number)}\n\n${number > 500 ? "a < b" : "See demo_gone(3)."}`;
    const pull = github.openPull(
      manyPages(530, (number) => ({ text: text(number), "Added-in": `2.${number}` })),
    );
    const result = await onPull(pull);

    expect(result.outputs).toMatchObject({ "error-count": "30", "warning-count": "500" });
    expect(result.requests.length).toBeLessThanOrEqual(25);
    const { body } = github.comments[0];
    expect(body).toMatch(/- 500 places: .* and \d+ more$/m);
    expect(body).toMatch(/Left out for length: the details of \d+ pages.*job summary/);
    expect(body.lastIndexOf("unescaped-angle")).toBeLessThan(body.indexOf("missing-reference"));
    const html = renderGfm(body);
    expect(html.split("<details").length).toBe(html.split("</details>").length);
    expect(html.trim()).toMatch(/<\/em><\/p>$/);
    expect(Buffer.byteLength(result.summary)).toBeLessThan(1024 * 1024);
    expect(github.reviewComments.map((comment) => comment.body.includes("**Error:**"))).toEqual(
      Array(30).fill(true),
    );
    for (const name of ["error", "warning"]) {
      expect(result.commands.filter((command) => command.name === name)).toHaveLength(10);
    }
    expect((await onPull(pull)).writes).toEqual([]);
  });

  it("alike is one entry, and one commit", async () => {
    const { github, repository, onPull } = await setUp(
      manyPages(530, (number) => ({ text: `${filler(number)}\n\nIt is old.` })),
    );
    const pull = github.openPull(manyPages(530, (number) => ({ text: `${filler(number)}\n\nIt is new.` })));
    expect((await onPull(pull, { mode: "commit" })).status).toBe(0);
    const { body } = github.comments[0];
    expect(body).toContain("and 529 other pages</b> changed alike");
    expect(body.match(/`\w+\(3\)`/g)).toHaveLength(530);
    expect(body.match(/^\+It is new/gm)).toHaveLength(1);
    expect(body).not.toContain("for length");
    expect(repository.git("diff", "--name-only", `${pull.ref}^`, pull.ref).split("\n")).toHaveLength(530);
  });
});

describe("a huge change", () => {
  it("of more than 3,000 files hides no page", async () => {
    const { github, onPull } = await setUp();
    const noise = Object.fromEntries(Array.from({ length: 3100 }, (_, index) => [`a/${index}.txt`, "x"]));
    await onPull(github.openPull({ ...noise, [OPEN]: page({ text: "a < b" }) }));
    expect(github.reviewComments).toMatchObject([{ path: OPEN }]);
  });

  it("to one page is cut in the comment, and committed whole", async () => {
    const { github, repository, onPull } = await setUp();
    const pull = github.openPull({ [OPEN]: page({ text: `${`${filler(1)}\n\n`.repeat(1100)}The end.` }) });
    expect((await onPull(pull, { mode: "commit" })).status).toBe(0);
    expect(github.comments[0].body).toContain("Cut here for length");
    expect(repository.read(pull.ref, "docs/demo_open.3")).toContain("The end.");
  });

  it("past 4 MiB is refused, with the limit named", async () => {
    const { github, onPull } = await setUp();
    expect(
      await onPull(github.openPull({ [OPEN]: page({ text: "word\n".repeat(1_000_000) }) })),
    ).toMatchObject({ status: 1, errors: expect.stringContaining("4 MiB") });
  });
});
