import { describe, expect, it } from "vitest";
import { setUp } from "../support/action.js";
import { page } from "../support/pages.js";

const CONFIG = { ".curldown.yml": "aliases: true\noutput-dir: man/{language}/man{section}\n" };
const COMMIT = { mode: "commit" };
const manual = (Title, Aliases) => ({
  [`docs/${Title}.md`]: page({ Title, Aliases }),
  [`docs/de/${Title}.md`]: page({ Title, text: "Es öffnet ein Ding." }),
});
const generatedOn = (repository, ref) => repository.paths(ref).filter((path) => path.startsWith("man/"));

describe("stubs and translations", () => {
  it("are committed, renamed and pruned on a pull request", async () => {
    const { github, repository, onBranch, onPull } = await setUp({
      ...CONFIG,
      ...manual("demo_open", ["demo_start", "demo_begin"]),
    });
    expect((await onBranch("push", COMMIT)).status).toBe(0);
    expect(generatedOn(repository, "main")).toEqual([
      "man/de/man3/demo_open.3",
      "man/man3/demo_begin.3",
      "man/man3/demo_open.3",
      "man/man3/demo_start.3",
    ]);

    const gone = { "docs/demo_open.md": null, "docs/de/demo_open.md": null };
    const pull = github.openPull({ ...gone, ...manual("demo_enter", ["demo_start", "demo_go"]) });
    expect((await onPull(pull, COMMIT)).status).toBe(0);
    expect(generatedOn(repository, pull.ref)).toEqual([
      "man/de/man3/demo_enter.3",
      "man/man3/demo_enter.3",
      "man/man3/demo_go.3",
      "man/man3/demo_start.3",
    ]);
    expect(repository.read(pull.ref, "man/man3/demo_start.3")).toContain(".so man3/demo_enter.3");
    expect(github.comments[0].body).toContain("demo_enter(3) [de]");

    github.push(pull, { "docs/demo_enter.md": page({ Title: "demo_enter" }), "docs/de/demo_enter.md": null });
    expect((await onPull(pull, COMMIT)).status).toBe(0);
    expect(generatedOn(repository, pull.ref)).toEqual(["man/man3/demo_enter.3"]);
  });

  it("are kept up to date in the bot's own pull request", async () => {
    const { repository, onBranch } = await setUp({ ...CONFIG, ...manual("demo_open", ["demo_start"]) });
    await onBranch("push", COMMIT);
    repository.commit("main", {
      "docs/demo_open.md": page({ Aliases: ["demo_go"] }),
      "docs/de/demo_open.md": null,
    });
    await onBranch("schedule");
    repository.commit("main", { "docs/demo_open.md": page({ Aliases: ["demo_run"] }) });
    expect(await onBranch("schedule")).toMatchObject({ status: 0, warnings: "" });
    expect(generatedOn(repository, "curldown/regenerate/main")).toEqual([
      "man/man3/demo_open.3",
      "man/man3/demo_run.3",
    ]);
  });
});
