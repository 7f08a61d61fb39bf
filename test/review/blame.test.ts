import { describe, expect, it } from "vitest";
import { findingComments } from "../../src/report/inline-comments.js";
import { causedFindings, newFindings } from "../../src/review/review.js";
import { codeSection, lineNumber, page } from "../support/pages.js";
import { reviewOf, sideOf } from "../support/reviews.js";

const PATH = "demo_open.md";
const blamed = (before, changed) =>
  newFindings(reviewOf(before, changed).findings).map(({ file, line, rule }) => `${file}:${line} ${rule}`);
const onEdit = (before, after) =>
  blamed({ [PATH]: page({ text: before }) }, { [PATH]: page({ text: after }) });
const at = (text, part, rule) => `${PATH}:${lineNumber(page({ text }), part)} ${rule}`;
const synopsis = (code, Title = "demo_open") => page({ Title, body: codeSection("SYNOPSIS", code) });

describe("a finding that the base has too", () => {
  it.each([
    ["is touched", "It opens the the thing.", "It shuts the the thing."],
    [
      "is wrapped again",
      "It opens the the thing, and\nthen stops.",
      "It opens\nthe the thing, and then stops.",
    ],
    ["moves", "It is the the end.\n\nOne.\n\nTwo.\n\nThree.", "One.\n\nTwo.\n\nThree.\n\nIt is the the end."],
    ["moves and is touched", "It is the the end.\n\nOne.\n\nTwo.", "One.\n\nTwo.\n\nIt was the the end."],
    ["is an error, and touched", "If a < b, stop.", "If a < b, go on."],
    [
      "is touched within the words that it quotes",
      "Pass one \\d to get a number.",
      "Pass any \\d to get a number.",
    ],
  ])("is not the change's when its line %s", (_name, before, after) => {
    const review = reviewOf({ [PATH]: page({ text: before }) }, { [PATH]: page({ text: after }) });
    expect(new Set(review.findings.map(({ origin }) => origin))).toEqual(new Set(["existing"]));
    expect(findingComments(review, () => true)).toEqual([]);
  });

  it("is not the change's when its page is renamed, with its function", () => {
    const before = { "include/demo.h": "int demo_open(long a);", [PATH]: synopsis("int demo_open(int a);") };
    const renamed = {
      "include/demo.h": "int demo_start(long a);",
      [PATH]: null,
      "demo_start.md": synopsis("int demo_start(int a);", "demo_start"),
    };
    expect(reviewOf(before, renamed).findings).toMatchObject([
      { rule: "synopsis-mismatch", origin: "existing" },
    ]);
  });

  it("is not the change's when its paragraph moves to another page, but a copy is", () => {
    const text = "It is the the end.";
    const before = { [PATH]: page({ text }), "demo_close.md": page({ Title: "demo_close" }) };
    const copied = { "demo_close.md": page({ Title: "demo_close", text }) };
    expect(blamed(before, { ...copied, [PATH]: page() })).toEqual([]);
    expect(blamed(before, copied)).toEqual([expect.stringMatching(/^demo_close.md:\d+ doubled-word/)]);
  });

  it("is not the change's when mending the header brings it to light", () => {
    const mended = page({ text: "It is the the end." });
    const { findings } = reviewOf({ [PATH]: mended.replace("\n---\n", "\n") }, { [PATH]: mended });
    expect(findings).toMatchObject([{ rule: "doubled-word", origin: "existing" }]);
  });
});

describe("a new fault counts", () => {
  it.each([
    ["beside an old one", "It is the the end.", "It is the the end in in time.", "It is"],
    ["in an old one's place", "It is the the end.", "It is in in time.", "It is"],
    [
      "as a second of its kind",
      "It is the the end.",
      "We go to the the sea.\n\nIt was the the end.",
      "We go",
    ],
    [
      "though its like was mended elsewhere",
      "It is the the end.\n\nOne.\n\nTwo.",
      "It is the end.\n\nOne.\n\nTwo.\n\nWe go to the the sea.",
      "We go",
    ],
  ])("%s", (_name, before, after, part) =>
    expect(onEdit(before, after)).toEqual([at(after, part, "doubled-word")]),
  );

  it("in a prototype that had another", () => {
    const before = {
      "include/demo.h": "int demo_open(long a, long b);",
      [PATH]: synopsis("int demo_open(int a, long b);"),
    };
    expect(blamed(before, { [PATH]: synopsis("int demo_open(int a, int b);") })).toHaveLength(1);
  });
});

it("the findings that a change caused come in the order of their files", () => {
  const before = { "a.md": page({ Title: "a", text: "See demo_open(3) in in time." }), [PATH]: page() };
  const after = { ...before, [PATH]: null, "z.md": page({ Title: "z", text: "Quite the the opposite." }) };
  const findings = causedFindings(sideOf(before), sideOf(after));
  expect(findings.map(({ file, rule }) => `${file} ${rule}`)).toEqual([
    "a.md missing-reference",
    "z.md doubled-word",
  ]);
});
