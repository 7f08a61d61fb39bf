import { describe, expect, it } from "vitest";
import { mayAffectPages } from "../../src/review/relevance.js";
import { reviewChange } from "../../src/review/review.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { codeSection, manyPages, page, WRITTEN_OUT } from "../support/pages.js";

function findingsOf(before, changed) {
  const side = (files) => ({ snapshot: memorySnapshot(new Map(Object.entries(files))), config: {} });
  const { findings } = reviewChange(side(before), side({ ...before, ...changed }));
  return findings.map(({ file, severity, rule, origin }) => `${file} ${severity} ${rule} ${origin}`);
}

describe("a change to no page", () => {
  const headerWith = (open) => ({ "include/demo.h": `${open}\nint demo_close(void);\n` });
  const sound = {
    ...headerWith("int demo_open(int mode);"),
    "demo_open.md": page({ body: codeSection("SYNOPSIS", "int demo_open(int mode);") }),
  };
  const CAUSED = ["demo_open.md warning synopsis-mismatch caused"];

  it("answers for a prototype that it alters or removes", () => {
    expect(findingsOf(sound, headerWith("int demo_open(long mode);"))).toEqual(CAUSED);
    expect(findingsOf(sound, headerWith("/* demo_open is gone */"))).toEqual(CAUSED);
  });

  it("does not answer for an old fault whose header line moves, unless it alters that declaration", () => {
    const wrong = { ...sound, ...headerWith("int demo_open(long mode);") };
    expect(findingsOf(wrong, headerWith("\n\nint demo_open(long mode);"))).toEqual([]);
    expect(findingsOf(wrong, headerWith("int demo_open(long how);"))).toEqual([]);
    expect(findingsOf(wrong, headerWith("int demo_open(char mode);"))).toEqual(CAUSED);
  });

  it("answers for the version list", () => {
    expect(findingsOf(sound, { "symbols-in-versions": "demo_open 1.3\n" })).toEqual([
      "demo_open.md warning version-mismatch caused",
    ]);
  });

  it.each([
    ["include/demo/a.h", {}, true],
    ["docs/symbols-in-versions", {}, true],
    ["include/Makefile.am", {}, false],
    ["src/a.h", {}, true],
    ["src/a.c", {}, false],
    ["src/a.h", { headers: ["src/*.h"] }, true],
    ["include/a.h", { headers: false }, false],
  ])("at %s with %j matters: %s", (path, config, matters) =>
    expect(mayAffectPages(path, config)).toBe(matters),
  );
});

describe("in a project with a habit", () => {
  const before = manyPages(12, () => WRITTEN_OUT);

  it("new pages that follow it get one notice", () => {
    expect(
      findingsOf(
        before,
        manyPages(14, () => WRITTEN_OUT),
      ),
    ).toEqual(["docs/demo_13.md notice written-section changed-line"]);
  });

  it("an edit to such a page gets nothing", () => {
    expect(
      findingsOf(before, { "docs/demo_1.md": before["docs/demo_1.md"].replace("a demo", "a thing") }),
    ).toEqual([]);
  });
});
