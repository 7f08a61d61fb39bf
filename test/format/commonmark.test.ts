import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tests } from "commonmark-spec";
import { describe, expect, it } from "vitest";
import { check, parse } from "../../src/library.js";
import { layOut, wordsOf } from "../../src/render/layout.js";
import { page } from "../support/pages.js";
import { ROOT } from "../support/process.js";
import { folded } from "../support/tools.js";

const sourceOf = (markdown) =>
  page({ "See-also": undefined, body: `# TEXT\n\n${markdown.replaceAll("→", "\t")}` });

/** Bullets, numbers and rules are left out, as they are not in the HTML's text. */
function ourText(markdown) {
  const passages = layOut(parse(sourceOf(markdown))).slice(3);
  return passages
    .filter(({ kind, runs }) => kind !== "label" || !/^(?:•|\d+\.)$/.test(runs[0]?.text))
    .filter(({ kind }) => kind !== "rule")
    .flatMap((passage) => wordsOf(passage).map(({ parts }) => parts.map(({ text }) => text).join("")))
    .join(" ");
}

/** A pattern for the specification's text, in which a link may be followed by its address. */
function specifiedText(html) {
  const entities = { "&lt;": "<", "&gt;": ">", "&quot;": '"', "&amp;": "&" };
  const words = html
    .replaceAll("→", " ")
    .replace(/<!--.*?-->/gs, "")
    .replace(/<\/?(?:em|strong|code)>/g, "")
    .replace(/<a href[^>]*>/g, "\ue000")
    .replaceAll("</a>", "\ue001")
    .replace(/<[^>]*>/g, " ")
    .replace(/&\w+;/g, (entity) => entities[entity] ?? entity)
    .replace(/[ \t\n]+/g, " ")
    .replace(/^ | $/g, "")
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^${words.replaceAll("\ue000", "<?").replaceAll("\ue001", "(?:>| ?<.*?>)?")}$`, "u");
}

const isWarned = (markdown, rule) =>
  check({ "demo_open.md": sourceOf(markdown) }, { cd2nroff: false }).some((finding) => finding.rule === rule);

/** By their headings in docs/curldown-format.md. */
const DEPARTURES = {
  "Other HTML": ({ markdown }) => /<(?!\w+:\/\/)[/!?a-z]/i.test(markdown),
  Images: ({ markdown }) => markdown.includes("![") && isWarned(markdown, "unshown-markup"),
  "Stars and underscores of C": ({ markdown }) => isWarned(markdown, "github-differs"),
  "A marker alone": ({ markdown }) => /^(?:[-*+]|\d+[.)]) *$/m.test(markdown),
  "Escaped brackets": ({ markdown }) => markdown.includes("\\>"),
};

const differing = tests.filter(({ markdown, html }) => !specifiedText(html).test(ourText(markdown)));

describe("CommonMark's examples", () => {
  it("show the specification's words, or fall under a departure that the manual gives", () => {
    const unexplained = differing.filter(
      (example) => !Object.values(DEPARTURES).some((covers) => covers(example)),
    );
    expect(unexplained.map(({ number, markdown }) => [number, markdown, ourText(markdown)])).toEqual([]);
  });

  it("agree as often as the manual says", () => {
    const manual = folded(readFileSync(join(ROOT, "docs", "curldown-format.md"), "utf8"));
    expect(Object.keys(DEPARTURES).filter((name) => !manual.includes(`## ${name} `))).toEqual([]);
    expect(manual).toContain(
      `Of its ${tests.length} examples, ${tests.length - differing.length} show the same words`,
    );
  });
});
