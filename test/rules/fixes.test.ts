import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse, renderText } from "../../src/library.js";
import { bodyText, seeded } from "../support/arbitrary.js";
import { page } from "../support/pages.js";
import { findingsIn, fixed, rulesIn, withFix } from "../support/rules.js";

const MENDED = [
  ["a <b> `<c>`", "a \\<b\\> `<c>`"],
  ["a.  b  ", "a. b"],
  ["b\n\nFILES\n=====\n\n## a ##", "b\n\n# FILES\n\n## a"],
  ["- a\n  b", "- a\nb"],
  ["    a < b\n    c", "~~~\na < b\nc\n~~~"],
  ["**A\\user**", "**A\\\\user**"],
  ["*libdemo(3)* _bc_ *.rc*", "libdemo(3) *bc* `.rc`"],
  ["```c\na\n```", "~~~c\na\n~~~"],
  ["c\n\n<!-- a\nb -->", "c\n\n<!-- a b -->"],
  ["##item", "## item"],
  ["- a\n- b", "- a\n\n- b"],
];
const SUGGESTED = [
  "See <https://example.com> now.",
  "`a  b`",
  'Escape it as \\" there.',
  "The MODE_\\* values.",
  "Not `\\` here.",
  "a\n### b\nc",
  "See demo_close(2).",
  "**libdemo(3)** a",
];

const readersWords = (source) => renderText(parse(source)).replace(/\s+/g, "");

function expectCleared(source, finding) {
  const sameRule = (text) => findingsIn(text).filter(({ identity }) => identity === finding.identity).length;
  expect(sameRule(withFix(source, finding))).toBeLessThan(sameRule(source));
}

describe("safe fixes", () => {
  it.each(MENDED)("mend %j", (text, mended) => {
    expect(fixed(page({ text })).toString()).toBe(page({ text: mended }));
    expect(rulesIn(page({ text: mended }))).toEqual([]);
  });

  it("mend the header's lists", () => {
    const faulty = page({
      "See-also": ["a(3)", "a (3)"],
      Protocol: ["SCP", "TLS"],
      "TLS-backend": ["All"],
    });
    expect(fixed(faulty).toString()).toBe(
      page({ "See-also": ["a (3)"], Protocol: ["TLS", "SCP"], "TLS-backend": ["All"] }),
    );
  });

  it.each([
    ["mixed line ends", (text) => Buffer.from(text.replaceAll("\n", "\r\n").replace("\r\n", "\n"))],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["Windows-1252", (text) => Buffer.from(text.replace("€", "\x80"), "latin1")],
    ["no final newline", (text) => Buffer.from(text.trimEnd())],
  ])("keep %s", (_name, save) => {
    expect(fixed(save(page({ body: "é  €\n\n- a\n- b  c\n" })))).toEqual(
      save(page({ body: "é €\n\n- a\n\n- b c\n" })),
    );
  });

  it("never change a reader's words, and leave nothing for a second run", () => {
    fc.assert(
      fc.property(bodyText, (body) => {
        const once = fixed(page({ body }));
        expect(readersWords(once)).toBe(readersWords(page({ body })));
        expect(fixed(once)).toEqual(once);
      }),
      seeded(500),
    );
  });
});

describe("suggestions", () => {
  it.each(SUGGESTED)("for %j are left to the author, and clear their finding", (text) => {
    const source = page({ text });
    const [finding] = findingsIn(source);
    expect(fixed(source).toString()).toBe(source);
    expect(rulesIn(withFix(source, finding))).not.toContain(finding.rule);
  });

  it("and fixes clear their finding in any body", () => {
    fc.assert(
      fc.property(bodyText, (body) => {
        for (const finding of findingsIn(page({ body })).filter(({ fix }) => fix)) {
          expectCleared(page({ body }), finding);
        }
      }),
      seeded(500),
    );
  });
});

describe("migration", () => {
  const OLD = { Source: "libcurl", Protocol: undefined, "Added-in": undefined };
  const sections = (protocols, availability) =>
    `# PROTOCOLS\n\n${protocols}\n\n# EXAMPLE\n\nx\n\n# AVAILABILITY\n\n${availability}\n`;
  const modern = (rest) => `# %PROTOCOLS%\n\n# EXAMPLE\n\nx\n\n# %AVAILABILITY%\n${rest}`;

  it.each([
    ["SFTP and SCP", "Added in 7.19.6", ["SFTP", "SCP"], ""],
    [
      "HTTP(S), FTP, and FILE.",
      "This function was added in libcurl 7.19.6.",
      ["HTTP", "HTTPS", "FTP", "FILE"],
      "",
    ],
    ["ALL", "Added in 7.19.6. Deprecated since\n7.55.0.", ["All"], "\n##\n\nDeprecated since\n7.55.0.\n"],
    ["FTP", "Added in 7.19.6.\n\n    code\n\nText.", ["FTP"], "\n##\n\n    code\n\nText.\n"],
    ["FTP only", "Added in 7.19.6.", ["FTP"], ""],
  ])("moves %j and %j into the header", (protocols, availability, Protocol, rest) => {
    const migrated = fixed(page({ ...OLD, body: sections(protocols, availability) })).toString();
    expect(migrated).toBe(page({ Source: "libcurl", Protocol, "Added-in": "7.19.6", body: modern(rest) }));
    expect(rulesIn(migrated)).toEqual([]);
  });

  it.each([
    ["Most", "Always"],
    ["Most", "Added in 1.1, in earlier versions there was no way"],
    ["All except FILE", "Added in OpenSSL 1.1"],
    ["TLS", "Added in 7.1 or 7.2"],
    ["HTTP. Also WS since 7.86.", "SMTP support added in 7.20"],
  ])("leaves %j and %j, each with a warning", (protocols, availability) => {
    const source = page({ ...OLD, body: sections(protocols, availability) });
    expect(fixed(source).toString()).toBe(source);
    expect(findingsIn(source)).toMatchObject(Array(2).fill({ rule: "written-section", severity: "warning" }));
  });

  it("does not overrule the header", () => {
    const source = page({ body: sections("FTP", "Added in 9.9") });
    expect(fixed(source).toString()).toBe(source);
  });

  it("in part raises no error", () => {
    const migrated = fixed(page({ ...OLD, body: sections("Most", "Added in 7.1") }));
    expect(findingsIn(migrated)).toMatchObject([{ rule: "written-section", severity: "warning" }]);
  });

  it("keeps the PROTOCOLS section of a page from curl 8.8", () => {
    const source = page({
      Source: "libcurl",
      "Added-in": undefined,
      body: "# EXAMPLE\n\nx\n\n# AVAILABILITY\n\nAdded in 7.1\n",
    });
    expect(fixed(source).toString()).toBe(page({ Source: "libcurl", "Added-in": "7.1", body: modern("") }));
  });
});
