import { describe, expect, it } from "vitest";
import { setUp, setUpGenerated } from "../support/action.js";
import { FOLDER, INDEX, OPTION_MANUAL, option, QUIET, RETRY } from "../support/manuals.js";
import { lineNumber } from "../support/pages.js";

const OUTPUT = "man/demo.1";
const GENERATED = { ...OPTION_MANUAL, ".curldown.yml": `output-dir: man\nmanuals:\n  ${FOLDER}:\n` };
const EDIT = { [RETRY]: option({ text: "It tries once more." }) };

describe("an option manual that is not generated", () => {
  it("is reviewed one option at a time, and gets no commit", async () => {
    const { github, onPull } = await setUp(OPTION_MANUAL);
    const result = await onPull(github.openPull(EDIT), { mode: "commit" });
    expect(result).toMatchObject({ status: 0, outputs: { "commit-sha": "", "changed-pages": "[]" } });
    const [{ body }] = github.comments;
    expect(body).toMatch(/1 man page changed: no problems.*demo --retry.*once more/s);
    expect(body).not.toContain("It says less");
  });

  it("gets the sentences that a changed header gives, which are noteworthy", async () => {
    const { github, onPull } = await setUp(OPTION_MANUAL);
    const source = option({ Multi: "custom", Mutexed: "quiet" });
    await onPull(github.openPull({ [RETRY]: source }), { comment: "noteworthy" });
    expect(github.reviewComments.map(({ line, body }) => [line, body])).toEqual([
      [lineNumber(source, "Multi"), expect.stringMatching(/no longer see.*the last set value is used/s)],
      [lineNumber(source, "Mutexed"), expect.stringMatching(/now see.*mutually exclusive with --quiet\./s)],
    ]);
  });

  it("gets those of Added, Scope and Requires too", async () => {
    const { github, onPull } = await setUp(OPTION_MANUAL);
    const fields = { Category: "misc global", Added: "1.3", Scope: "global", Requires: "TLS" };
    await onPull(github.openPull({ [RETRY]: option(fields) }));
    expect(github.reviewComments.map(({ body }) => /```text\n(.*)/.exec(body)[1]).sort()).toEqual([
      "Added in 1.3.",
      "For --retry to work, it requires that demo is built to support TLS.",
      "This option is global.",
    ]);
  });

  it("reports the untouched files that name a removed option", async () => {
    const { github, onPull } = await setUp(OPTION_MANUAL);
    const result = await onPull(github.openPull({ [RETRY]: null }));
    expect(result.outputs["warning-count"]).toBe("1");
    expect(github.comments[0].body).toContain(`${QUIET}:${lineNumber(OPTION_MANUAL[QUIET], "- retry")}`);
  });

  it("is checked on a push", async () => {
    const { onBranch } = await setUp({ ...OPTION_MANUAL, [RETRY]: option({ text: "One.  Two." }) });
    const result = await onBranch("push");
    expect(result).toMatchObject({ status: 1, outputs: { "error-count": "1" } });
    expect(result.log).not.toContain("No curldown pages");
  });
});

describe("a generated option manual", () => {
  it("follows its options and its version, but not past an error", async () => {
    const { github, repository, onPull } = await setUpGenerated(GENERATED);
    const commit = async (files) => {
      const pull = github.openPull(files);
      const { outputs } = await onPull(pull, { mode: "commit" });
      return { roff: repository.read(pull.ref, OUTPUT), pages: JSON.parse(outputs["changed-pages"]) };
    };
    expect(await commit(EDIT)).toEqual({
      roff: expect.stringContaining("once more"),
      pages: [{ status: "changed", source: INDEX, output: OUTPUT }],
    });
    expect((await commit({ "include/demo/demover.h": '#define LIBDEMO_VERSION "2.0"\n' })).roff).toContain(
      '"demo 2.0"',
    );
    expect((await commit({ [RETRY]: null })).roff).not.toContain("It tries again");
    expect((await commit({ [RETRY]: option({ text: "One.  Two." }) })).roff).toBe(
      repository.read("main", OUTPUT),
    );
  });

  it("goes when its folder does", async () => {
    const { github, repository, onPull } = await setUpGenerated(GENERATED);
    const pull = github.openPull(Object.fromEntries(Object.keys(OPTION_MANUAL).map((path) => [path, null])));
    await onPull(pull, { mode: "commit" });
    expect(repository.paths(pull.ref)).toEqual([".curldown.yml"]);
    expect(github.comments[0].body).toContain("1 man page removed");
  });

  it("is proposed on a schedule, with a word on exact", async () => {
    const { repository, onBranch } = await setUp(GENERATED);
    const result = await onBranch("schedule", { exact: "true" });
    expect(repository.read("curldown/regenerate/main", OUTPUT)).toContain("It says less");
    expect(result.log).toContain("no exact style");
  });
});
