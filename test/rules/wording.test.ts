import { describe, expect, it } from "vitest";
import { codeSection, manyPages, page } from "../support/pages.js";
import { findingsIn, PATH, withFix } from "../support/rules.js";

const NO_SCRIPT = { cd2nroff: false };

describe("prose", () => {
  it.each([
    ["Call it if if needed.", "Call it if needed."],
    ["The the end.", "The end."],
    ["Send it to\nto the peer.", "Send it to\nthe peer."],
    ["Pass a *integer* here.", "Pass an *integer* here."],
    ["A SSH key.", "An SSH key."],
    ["It is an unique name.", "It is a unique name."],
    ["A &'0' pads.", "A '0' pads."],
    ["And so on \\&...", "And so on ..."],
    ['It is done."', "It is done."],
    ['## "Mode', "## Mode"],
    ['One.\n\n# "NOTES"\n\nTwo.', "One.\n\n# NOTES\n\nTwo."],
    ["It stays after after that.", "It stays after that."],
    ["Tell libcurl libcurl to wait.", "Tell libcurl to wait."],
    ["Most of the of the time.", "Most of the time."],
    ["Close the a stream.", "Close the stream."],
    ["~~~c\nf(); /* free the the list */\n~~~", "~~~c\nf(); /* free the list */\n~~~"],
    ["~~~c\nf(); /* free a item */\n~~~", "~~~c\nf(); /* free an item */\n~~~"],
    ["Send a `Accept:` line.", "Send an `Accept:` line."],
    ["Follow an 307 reply.", "Follow a 307 reply."],
    ["One.\n&Then two.", "One.\nThen two."],
  ])("%j becomes %j, with either line end", (text, good) => {
    for (const end of ["\n", "\r\n"]) {
      const [source, wanted] = [text, good].map((own) => page({ text: own }).replaceAll("\n", end));
      const findings = findingsIn(source, NO_SCRIPT);
      expect(findings).toHaveLength(1);
      expect(withFix(source, findings[0]).toString()).toBe(wanted);
    }
  });

  it.each([
    "It says that that is a URL, a one-time key, a user, an hour, an fd_set and an slist.",
    "It is built-in in this release. Turn it on on Windows, or on on-demand hosts.",
    "Compare a and b, or pass -a instead. Ask for an A entry, a SOCKS proxy or a NULL.",
    "## Set the\n\nthe end",
    "Run `if if a apple \\& TODO` now.<!-- the the -->",
    "Run ``a ` the the b`` now.",
    "~~~c\nf(&'a', a & b, &\"x\"); /* TODO */ long long x; if if\n~~~",
    "Pass a long long, the dot dot part, the option option, or the a and b fields.",
    "uint32 number of entries\nentries",
    "Pass &errbuf here. It was added in 7.x already.",
    'Join them with "&" or \'&\', as in "a=1&" here. Escape " and more.',
    'It says "one\ntwo" and "three\n\nfour" too.',
    "See the TODO file, and docs/TODO.",
  ])("passes: %j", (text) => expect(findingsIn(page({ text }), NO_SCRIPT)).toEqual([]));
});

it.each([
  ["Pass fIlistfP here.", "roff-leftover"],
  ["One.\n.sp\nTwo.", "roff-leftover"],
  ["Added in x.y.z", "template-leftover"],
  ["It waits. (Added in 8.XX.0)", "template-leftover"],
])("%j is a %s", (text, rule) => expect(findingsIn(page({ text }), NO_SCRIPT)).toMatchObject([{ rule }]));

it.each(["demo_open: a demo", "demo_open a demo", "demo_open-a demo"])(
  "the NAME line %j has one finding, which keeps its summary",
  (line) => {
    const source = page().replace("demo_open - a demo", line);
    const findings = findingsIn(source);
    expect(findings).toMatchObject([{ rule: "unreadable-name" }]);
    expect(withFix(source, findings[0]).toString()).toBe(page());
  },
);

it("a parameter may be misspelt in mid-sentence", () => {
  const declared = codeSection("SYNOPSIS", "int demo_open(char *buffer, char *authzid);");
  const about = (text) => findingsIn(page({ body: `${declared}# DESCRIPTION\n\n${text}\n` }));
  expect(about("It fills *bufer* up.")[0].message).toContain("Did you mean `buffer`?");
  expect(about("It fills *buffers* from the *authcid* name.")).toEqual([]);
});

describe("a template", () => {
  const body = "# ERRORS\n\nAdd error codes\n\nIt returns zero on success.\n\nAdded in ?.?.?\n";
  const template = page({ Title: "demo_template", body });

  it("is no fault itself", () => expect(findingsIn(template, {}, "docs/template.md")).toEqual([]));

  it("leaves its summary, instructions and marks in a copy, but its boilerplate may stay", () => {
    expect(
      findingsIn(page({ body }), {}, PATH, { "docs/template.md": template }).map(({ message }) => message),
    ).toEqual([
      expect.stringContaining("summary `a demo`"),
      expect.stringContaining("`Add error codes`"),
      expect.stringContaining("`?.?.?`"),
    ]);
  });
});

it.each([
  "demo_open -- a demo",
  "demo_open - - a demo",
  "demo_open -a demo",
  "demo_open- a demo",
  "demo_open(3) - a demo",
  "demo_open - demo_open - a demo",
])("the NAME line %j is malformed, and still readable", (line) => {
  const source = page().replace("demo_open - a demo", line);
  const findings = findingsIn(source);
  expect(findings.map(({ rule }) => rule)).toEqual(["malformed-name"]);
  expect(withFix(source, findings[0]).toString()).toBe(page());
});

it("another copyright holder is odd only among many alike pages", () => {
  const among = (count) => findingsIn(page({ c: "Copyright (C) Other Holders" }), {}, PATH, manyPages(count));
  expect([among(4).length, among(20).length]).toEqual([0, 1]);
});

it("a described parameter may be a callback's or a field's", () => {
  const declared = codeSection("SYNOPSIS", "int demo_open(int mode, demo_cb done);");
  const described = "# DESCRIPTION\n\n*mode* - how.\n\n*user* - for the callback.\n\n";
  expect(findingsIn(page({ body: declared + described }))).toMatchObject([{ rule: "unknown-parameter" }]);
  expect(
    findingsIn(page({ body: declared + described + codeSection("CALLBACK", "void cb(void *user);") })),
  ).toEqual([]);
});

describe("advice", () => {
  it('on "a other" offers both cures, and applies neither', () => {
    expect(findingsIn(page({ text: "Use a other one." }))).toMatchObject([
      { message: "Write `another` or just `other`, not `a other`.", fix: undefined },
    ]);
  });

  it("on a See-also dash with nothing after it is to remove it", () => {
    const good = page({ "See-also": ["fopen (3)"] });
    const source = good.replace("  - fopen", "  - \n  - fopen");
    const findings = findingsIn(source);
    expect(findings).toMatchObject([{ rule: "empty-entry" }]);
    expect(withFix(source, findings[0]).toString()).toBe(good);
  });

  it("on angles in a heading is to make it code", () => {
    const source = page({ text: "## login \\<name\\>\n\nWho." });
    expect(withFix(source, findingsIn(source)[0]).toString()).toBe(
      page({ text: "## `login <name>`\n\nWho." }),
    );
  });

  it("on a roff escape is never to double its backslash", () => {
    const findings = findingsIn(page({ text: "Pass \\fIlist\\fP here." }));
    expect(findings.map(({ rule }) => rule)).toContain("roff-leftover");
    expect(findings.filter(({ fix }) => fix)).toEqual([]);
  });

  it("on an empty See-also entry is to remove it", () => {
    expect(findingsIn(page({ "See-also": [" (3)", "fopen (3)"] }))).toMatchObject([{ rule: "empty-entry" }]);
  });

  it("on a slip prefers the name with a dropped letter", () => {
    expect(findingsIn(page({ Protocol: ["SFP"] }))[0].message).toContain("Did you mean `SFTP`?");
  });
});
