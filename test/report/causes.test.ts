import { describe, expect, it } from "vitest";
import { findingComments } from "../../src/report/inline-comments.js";
import { newFindings, reviewChange } from "../../src/review/review.js";
import { page } from "../support/pages.js";
import { reportOf, reviewOf, roffLibrary, roffPage, sideOf } from "../support/reviews.js";

const firstLine = (report) => report.split("\n")[0];
const LIBRARY = roffLibrary(12);
const HEADER = LIBRARY["include/demo.h"];
const expectOneCause = (report, rule) => {
  expect(firstLine(report)).toBe("### ⚠️ This change edits no man page, but causes 1 warning in 12 places");
  expect(report.match(/(?<=<sub>)[\w-]+/g)).toEqual([rule]);
  expect(report.match(/`man\/demo_\d+\.3:\d+`/g)).toHaveLength(12);
};

describe("one cause is one finding", () => {
  it("when a header is renamed", () =>
    expectOneCause(reportOf(LIBRARY, { "include/demo.h": null, "include/api.h": HEADER }), "wrong-include"));

  it("when a type changes in every prototype", () => {
    const report = reportOf(LIBRARY, { "include/demo.h": HEADER.replaceAll("char", "void") });
    expectOneCause(report, "synopsis-mismatch");
    expect(report).toContain("(`demo_12`)");
  });

  it("but two prototypes that change in their own ways are two", () => {
    const header = HEADER.replace("int demo_1(", "long demo_1(").replace("demo_2(const ", "demo_2(");
    expect(firstLine(reportOf(LIBRARY, { "include/demo.h": header }))).toMatch(/causes 2 warnings$/);
  });
});

describe("a change that ends a comparison is told which pages it concerns", () => {
  it.each([
    ["moves the header out of reach", { "include/demo.h": null, "include/demo.hdr": HEADER }],
    ["deletes the header", { "include/demo.h": null }],
  ])("when it %s", (_name, change) => {
    const report = reportOf(LIBRARY, change);
    expectOneCause(report, "no-longer-checked");
    expect(report).toContain("no longer compared with the header `include/demo.h`");
  });

  it("once, though a page reaches the header by its prototype alone", () => {
    const aside = LIBRARY["man/demo_12.3"].replace(/^\.B #include.*\n/m, "");
    const before = { ...LIBRARY, "man/demo_12.3": null, "man/aside.3": aside };
    expect(firstLine(reportOf(before, { "include/demo.h": null }))).toMatch(/1 warning in 12 places$/);
  });

  it("once, with the reason, when the header is no longer read", () =>
    expectOneCause(reportOf(LIBRARY, { "include/demo.h": HEADER + " ".repeat(2_000_000) }), "unread-header"));

  it("or when a setting names a header that is not there", () => {
    const { findings } = reviewChange(sideOf(LIBRARY), sideOf(LIBRARY, { headers: ["nowhere.h"] }));
    expect(newFindings(findings).map(({ rule }) => rule)).toEqual(Array(12).fill("unmatched-setting"));
  });

  it("when it deletes the version list", () => {
    const before = { "demo_open.md": page(), "symbols-in-versions": "demo_open 1.2\n" };
    expect(reportOf(before, { "symbols-in-versions": null })).toMatch(/`demo_open.md:1`.*the version list/);
  });

  it("but only with a notice when a setting turns it off", () => {
    const { findings } = reviewChange(sideOf(LIBRARY), sideOf(LIBRARY, { headers: false }));
    expect(new Set(newFindings(findings).map(({ severity, rule }) => `${severity} ${rule}`))).toEqual(
      new Set(["notice no-longer-checked"]),
    );
  });

  it("and not when the header only moves to where the pages still find it", () =>
    expect(reportOf(LIBRARY, { "include/demo.h": null, "src/demo.h": HEADER })).toBe(
      "### ✅ No man page changed\n\n12 prototypes compared with 1 header.\n",
    ));
});

it("a new public function with no page is told in its header", () => {
  const report = reportOf(LIBRARY, { "include/demo.h": `${HEADER}int demo_turn(void);\n` });
  expect(report).toMatch(/causes 1 warning\n\n- ⚠️ `include\/demo.h:13` .*`demo_turn`/);
});

it("a header that was too large before is not blamed on a new first page", () => {
  const before = { ...LIBRARY, "include/large.h": " ".repeat(20_000_000) };
  const added = { "man/a.7": roffPage({ name: "a" }).replace("a 3", "a 7") };
  expect(reviewOf(before, added).findings.map(({ rule }) => rule)).not.toContain("unread-header");
});

describe("a comment agrees with itself", () => {
  const lossy = { "demo_open.md": page({ text: "It opens Cache\\tide." }) };

  it("on the style in which it shows a page", () => {
    expect(reportOf({}, lossy)).toMatch(/With cd2nroff, readers see.*default style.*Cache\\tide/s);
    expect(reportOf({}, lossy, { exact: true })).not.toContain("shown below");
  });

  it("by giving each piece of advice once", () => {
    const changed = { "demo_open.md": page({ text: "See demo_something(3) and demo_whatever(3)." }) };
    const [{ body }] = findingComments(reviewOf({}, changed), () => true);
    for (const text of [body, reportOf({}, changed)]) {
      expect([text.match(/does not exist/g).length, text.match(/external-pages/g).length]).toEqual([2, 1]);
    }
  });

  it("by not passing a page that an older error keeps it from showing", () => {
    const broken = (text) => ({ "demo_open.md": page({ "Added-in": "soon", text }) });
    expect(reportOf(broken("It opens."), broken("It shuts."))).toMatch(
      /^### ⚠️ 1 man page changed: no new problems, but 1 still cannot be rendered\n.*had 1 error before/s,
    );
  });

  it("by counting old findings apart", () => {
    const faulty = (word) => ({ "demo_open.md": page({ text: `It ${word} the the thing.` }) });
    expect(reportOf(faulty("opens"), faulty("shuts"))).toMatch(/^### ✅.*no problems.*had 1 warning before/s);
  });
});
