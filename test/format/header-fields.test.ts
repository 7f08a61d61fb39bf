import { describe, expect, test } from "vitest";
import { check, parse, renderRoff } from "../../src/library.js";
import { Project, pagesOf } from "../../src/project/project.js";
import { reviewChange } from "../../src/review/review.js";
import { memorySnapshot } from "../../src/snapshot/memory-snapshot.js";
import { DATE, page } from "../support/pages.js";

const PATH = "docs/demo_open.md";
const EXTRAS = { Date: "May 1, 2024", Manual: "Demo Manual", Aliases: ["demo_openat", "demo_reopen"] };
const snapshotOf = (files) => memorySnapshot(new Map(Object.entries(files)));
const said = (files, options = {}) =>
  check(files, options).map(({ severity, rule }) => `${severity} ${rule}`);
const hash = (name, keys) => `my %${name} = (\n${keys.map((key) => `    '${key}' => 1,\n`).join("")}    );\n`;
const script = (protocols = ["HTTP", "TLS"], backends = ["OpenSSL"]) =>
  `die "must not run";\n${hash("knownprotos", protocols)}${hash("knowntls", backends)}`;

describe("Date, Manual and Aliases", () => {
  test("fill the tree, and are absent from it when unused", () => {
    expect(parse(page(EXTRAS)).meta).toMatchObject({
      date: "May 1, 2024",
      volume: "Demo Manual",
      aliases: ["demo_openat", "demo_reopen"],
    });
    expect(parse(page({ Date: '""', Aliases: "a, b" })).meta).toMatchObject({
      date: "",
      aliases: ["a", "b"],
    });
    expect(Object.keys(parse(page()).meta).filter((key) => /date|volume|aliases|fonts/.test(key))).toEqual(
      [],
    );
  });

  test("do not make a blog post a page", () => {
    const post = "---\nTitle: Our news\nDate: 2024-05-01\nManual: no\nAliases:\n  - /news\n---\n\nHello.\n";
    expect(new Project(snapshotOf({ "news.md": post }), {}).documents).toEqual([]);
  });

  test("leave the exact style as it is", () => {
    const exact = (source) => renderRoff(parse(source), { exact: true, date: DATE });
    expect(exact(page(EXTRAS))).toBe(exact(page()));
  });

  test("free a page from cd2nroff's rules, unless the project builds with it", () => {
    const files = { [PATH]: page({ Date: "2024", c: undefined, text: "One.  Two." }) };
    const held = ["error unknown-field", "error missing-field", "error double-space"];
    expect(said(files)).toEqual([]);
    expect(said({ ...files, "scripts/cd2nroff": script() })).toEqual(held);
    expect(said(files, { cd2nroff: true })).toEqual(held);
    expect(said({ ...files, "scripts/cd2nroff": script() }, { cd2nroff: false })).toEqual([]);
  });
});

describe("the project's cd2nroff", () => {
  const surf = page({ Protocol: ["SURF"] });

  test.each(["scripts/cd2nroff", "tools/cd2nroff.pl", "docs/cd2nroff"])(
    "gives the protocols, at %s",
    (path) => {
      expect(said({ [PATH]: surf, [path]: script(["SURF"]) })).toEqual([]);
      expect(check({ [PATH]: page(), [path]: script(["SURF"]) })[0].message).toContain(`\`${path}\``);
    },
  );

  test("yields to the configuration", () => {
    const files = { [PATH]: surf, "scripts/cd2nroff": script(["SURF"]) };
    expect(said(files, { protocols: ["HTTP"] })).toEqual(["error unknown-protocol"]);
  });

  test("does not count an entry that is commented out", () => {
    const text = script(["HTTP", "SURF"]).replace("'SURF'", "# 'SURF'");
    expect(said({ [PATH]: surf, "scripts/cd2nroff": text })).toEqual(["error unknown-protocol"]);
  });

  test("gives the backends and their letter case", () => {
    const files = { [PATH]: page({ Protocol: ["TLS"], "TLS-backend": ["rustls"] }) };
    expect(said({ ...files, "scripts/cd2nroff": script(["TLS"], ["rustls"]) })).toEqual([]);
    expect(check(files)[0].message).toBe(
      "`rustls` is in the wrong letter case for cd2nroff. Write `Rustls`.",
    );
  });

  test("is the nearest one above a page", () => {
    const files = { "scripts/cd2nroff": script(), "vendor/x/scripts/cd2nroff": script(["SURF"]) };
    expect(said({ ...files, [`vendor/x/${PATH}`]: surf })).toEqual([]);
    expect(said({ ...files, [PATH]: surf })).toEqual(["error unknown-protocol"]);
  });

  test.each([
    ["my %knownprotos = map { $_ => 1 } @all;", "no plain `%knownprotos` list"],
    [script().padEnd(2 ** 20 + 1), "over the limit of 1 MiB"],
  ])("is named when its list cannot be read (%#)", (text, reason) => {
    const snapshot = snapshotOf({ [PATH]: page(), "scripts/cd2nroff": text });
    expect(new Project(snapshot, {}).unread).toEqual([
      { path: "scripts/cd2nroff", reason: expect.stringContaining(reason) },
    ]);
    expect(new Project(snapshot, { protocols: ["HTTP"] }).unread).toEqual([]);
  });

  test("is read on each side of a change", () => {
    const side = (source, protocols) => ({
      snapshot: snapshotOf({ [PATH]: source, "scripts/cd2nroff": script(protocols) }),
      config: {},
    });
    const rules = (base, head) => reviewChange(base, head).findings.map(({ rule }) => rule);
    expect(rules(side(page(), ["HTTP"]), side(surf, ["HTTP", "SURF"]))).toEqual([]);
    expect(rules(side(surf, ["SURF"]), side(surf, ["HTTP"]))).toEqual(["unknown-protocol"]);
  });

  test("makes a page without See-also a warning", () => {
    const files = { [PATH]: page({ "See-also": undefined }) };
    expect(said(files)).toEqual(["notice cd2nroff-look"]);
    expect(said({ ...files, "scripts/cd2nroff": script() })).toEqual(["warning cd2nroff-look"]);
  });
});

test("a file's name may end in its section", () => {
  const stemOf = (path) =>
    pagesOf(new Project(snapshotOf({ [path]: page({ Title: "a-1.3" }) }), {}).documents)[0].outputStem;
  expect(["a.3.md", "a.1.md", "a-1.3.md", "a.md"].map(stemOf)).toEqual([
    "a",
    undefined,
    undefined,
    undefined,
  ]);
});
