import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { bodyText, seeded } from "../support/arbitrary.js";
import { page } from "../support/pages.js";
import { findingsIn, fixed, rulesIn } from "../support/rules.js";
import { findTool, githubHtml } from "../support/tools.js";

const BREAK = "¶";

/** What GitHub's reader sees: the words, with a mark for each line break and for the start of each block. */
function seenOnGitHub(source) {
  return githubHtml(source.slice(source.indexOf("# NAME")))
    .replace(/<!--.*?-->/gs, "")
    .replace(/<(?:br|li|tr|blockquote|h\d)\b[^<>]*>/g, ` ${BREAK} `)
    .replace(/<\/?(?:p|pre|t[dh])\b[^<>]*>/g, " ")
    .replace(/<[^<>]*>/g, "")
    .match(/[\p{L}\d]+|¶/gu);
}

/** A fix may bring out a `<word>` that GitHub hid, so more may be seen, but never less. */
function lostBy(before, after) {
  const kept = after.join("");
  let at = 0;
  return before.filter((word) => {
    const index = kept.indexOf(word, at);
    if (index >= 0) at = index + word.length;
    return index < 0;
  });
}

describe("fix", () => {
  it.skipIf(!findTool("cmark-gfm"))("loses no word and no break that GitHub's reader saw", () => {
    fc.assert(
      fc.property(bodyText, (body) => {
        const source = page({ body });
        const mended = fixed(source).toString();
        expect(mended === source ? [] : lostBy(seenOnGitHub(source), seenOnGitHub(mended))).toEqual([]);
      }),
      seeded(500),
    );
  });

  it.each([
    "one<br>\ntwo",
    "Press <kbd>Enter</kbd>.",
    "> a <quote>",
    "one  \ntwo",
    "one\\\ntwo",
    "a  | b\n-|-\n<c> | d",
    "<details>\n\na\n\n</details>",
  ])("leaves %j, which cd2nroff garbles, with its findings", (text) => {
    const source = page({ text });
    expect(fixed(source).toString()).toBe(source);
    expect(findingsIn(source).filter(({ severity }) => severity !== "notice")).not.toEqual([]);
  });

  it.each([
    ["the body", page({ text: "a  b\n\n<<<<<<< HEAD\nOne.\n=======\nTwo.\n>>>>>>> topic" }), 22],
    ["an example", page({ text: "a  b\n\n~~~c\n<<<<<<< HEAD\na();\n=======\nb();\n>>>>>>> topic\n~~~" }), 23],
    [
      "the header",
      page().replace("Added-in: 1.2", "<<<<<<< HEAD\n$&\n=======\nAdded-in: 1.3\n>>>>>>> topic"),
      11,
    ],
  ])("leaves a file with a conflict in %s alone, and that is its one finding", (_name, source, line) => {
    expect(fixed(source).toString()).toBe(source);
    expect(findingsIn(source)).toMatchObject([{ rule: "conflict-marker", severity: "error", line }]);
  });

  it("only suggests removing a page from its own See-also", () => {
    const source = page({ "See-also": ["demo_open (3)", "demo_close (3)"] });
    expect(fixed(source).toString()).toBe(source);
    expect(findingsIn(source)).toMatchObject([{ rule: "self-reference", fix: { isSafe: false } }]);
  });

  it("removes a byte-order mark, unless cd2nroff is not used", () => {
    const marked = `\ufeff${page()}`;
    expect(fixed(marked).toString()).toBe(page());
    expect([fixed(marked, { cd2nroff: false }).toString(), rulesIn(marked, { cd2nroff: false })]).toEqual([
      marked,
      [],
    ]);
  });
});
