import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { prove, reread } from "../../src/import/proof.js";
import { wordsIn } from "../../src/import/words.js";
import { importRoff } from "../../src/library.js";
import { Log } from "../../src/read/roff/log.js";
import { readStatements } from "../../src/read/roff/statements.js";
import { seeded } from "../support/arbitrary.js";
import { findTool } from "../support/tools.js";
import { firstDifference, judge } from "./judge.js";
import { imported, looseBody, manPage, rebuild, soundBody } from "./roff-pages.js";

const r = String.raw;

describe("the proof", () => {
  const roff = manPage("one two\n.B three\n.SH SEE ALSO\n.BR b (3),\n.BR a (1)", "libcurl");
  const { markdown } = importRoff(roff);

  it.each([
    ["a lost word", "two\n", "\n", 5],
    ["a changed word", "three", "tree", 6],
    ["words in another order", "one two", "two one", 5],
    ["words that were joined", "one two", "onetwo", 5],
    ["a lost reference", "  - b (3)\n", "", 8],
  ])("finds %s, at the roff's line", (_name, part, replacement, line) => {
    const original = wordsIn(readStatements(roff.split("\n"), new Log()));
    expect(prove(original, reread(markdown))).toEqual([]);
    expect(prove(original, reread(markdown.replace(part, replacement)))[0]).toMatchObject({ line });
  });

  it("finds a reference that moved to another section", () => {
    const original = wordsIn(readStatements(roff.split("\n"), new Log()));
    expect(prove(original, reread(markdown.replace("b (3)", "b (1)").replace("a (1)", "a (3)")))).not.toEqual(
      [],
    );
  });

  it.each([
    ["an unknown macro", ".XY some text", /^1 error: `.XY some text` is not a known macro/],
    ["a line that starts with a quote", "'tis so", /^1 error: .*put `\\&` before it/],
    ["a stray backslash", r`DOMAIN\user`, /^1 error: The escape `\\u`/],
    ["C's newline", `.nf\n${r`puts("a\n");`}`, /^2 error: The escape `\\n"`.*gives `0`/],
    ["C's null", r`ends in '\0'`, /^1 error: The escape `\\0`/],
    ["an escaped quote", r`say "a \"b\""`, /^1 error: .* is a comment to roff/],
    ["escaped quotes in prose", r`say \"b\" now`, /^1 error: .* is a comment to roff/],
    ["a font with no name", r`\flag\fP`, /^1 error: The escape `\\fl`.*A font is/],
    ["prose that starts like a setting", ".in the end", /^1 error: `.in` does not print `the end`/],
    ["an unknown character", r`a \(zz b`, /^1 error: The escape `\\\(zz`/],
    ["an unknown string", r`a \*(zz b`, /^1 error: The escape `\\\*\(zz`/],
    ["an unquoted tag", ".IP two words\na", /^1 error: `.IP` does not print `words`/],
    ["text after .PP", ".PP words", /^1 error: `.PP` does not print `words`/],
    ["an included file", "a\n.so /etc/passwd", /^2 error: .* is not followed/],
    ["a command", ".sy touch x", /^1 error: .* is not run/],
    ["a table with no format", ".TS\nsome text\n.TE", /^2 error: A table starts with its format/],
    ["a diversion", ".di x", /^1 error: .* is not applied/],
    ["a control character", "a\x1b[2Jb", /^1 error: A control character/],
    [
      "a heading that curldown replaces",
      ".SH %PROTOCOLS%\na",
      /^1 error: `%PROTOCOLS%` was not carried over/,
    ],
  ])("reports %s", (_name, body, message) => {
    expect(imported(body).problems).toEqual([expect.stringMatching(message)]);
  });

  it("leaves the roff of a faulty line in the page, as a comment", () => {
    expect(imported(r`C:\qux`).body).toBe(`C:qux\n\n${r`<!-- roff: C:\qux -->`}`);
    expect(imported(r`say \"b\"`).body).toBe(`say\n\n${r`<!-- roff: say \"b\" -->`}`);
  });
});

describe("a refusal", () => {
  it.each([
    ["mdoc", ".Dd May 1, 2020\n.Dt A 1\n.Sh NAME\n", 1, "mandoc -T markdown"],
    ["a definition with no end", manPage(".de X\na"), 5, "never ends"],
    ["strings that double", manPage(`.ds a xx\n${".ds a \\*a\\*a\n".repeat(40)}`), 22, "over the limit"],
    ["other text", "Hello.\n", 1, "not a man page"],
    ["a page over the limit", manPage("a".repeat(4 * 1024 * 1024)), 1, "4 MiB"],
  ])("of %s says why, and where", (_name, roff, line, reason) => {
    expect(importRoff(roff, { fileName: "a.3" })).toEqual({
      markdown: undefined,
      problems: [{ file: "a.3", line, severity: "error", message: expect.stringContaining(reason) }],
    });
  });
});

describe("any roff", () => {
  it.each(["libtide", "libcurl"])("that is sound is carried over whole, for %s", (source) => {
    const hasNoError = (body) => {
      expect(imported(body, source).problems.filter((problem) => problem.includes("error:"))).toEqual([]);
    };
    fc.assert(fc.property(soundBody, hasNoError), seeded(500));
  });

  it.skipIf(!findTool("mandoc"))("keeps its words, as mandoc sees them, or is reported", () => {
    const isKeptOrReported = (body) => {
      // mandoc and groff differ over a condition that makes no sense.
      fc.pre(!/^\.if /m.test(body));
      const roff = manPage(`${body}\n.SH END`);
      const { markdown, problems } = importRoff(roff);
      if (problems.length === 0)
        expect(firstDifference(judge(roff, rebuild(markdown)).words)).toBeUndefined();
    };
    fc.assert(fc.property(fc.oneof(soundBody, looseBody), isKeptOrReported), seeded(200));
  });

  it("that is cut or spliced anywhere gives a page that builds, or a refusal", () => {
    const buildsOrIsRefused = (body, start, end, noise) => {
      const { markdown, problems } = importRoff(manPage(body.slice(0, start) + noise + body.slice(end)));
      expect(markdown === undefined ? problems[0].message : rebuild(markdown)).toMatch(/\w/);
    };
    const noise = fc.string({ unit: "binary", maxLength: 4 });
    fc.assert(fc.property(looseBody, fc.nat(80), fc.nat(80), noise, buildsOrIsRefused), seeded(500));
  });

  it("that nests without end stays within the depth of a page", () => {
    expect(imported(".RS\n.IP \\(bu\na\n.RS\n.TP\nb\nc\n".repeat(200)).problems).toEqual([]);
  });
});
