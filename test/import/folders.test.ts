import { linkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { parse } from "../../src/library.js";
import { curldown } from "../support/cli.js";
import { makeFolder, readFiles } from "../support/process.js";
import { manPage } from "./roff-pages.js";

const PAGE = manPage("It works.");

describe("an imported folder", () => {
  it("gives each page the names of its stubs and links, through any chain", () => {
    const folder = makeFolder({
      "old/man3/tide.3.gz": gzipSync(PAGE),
      "old/man3/stub.3": ".so man3/tide.3\n",
      "old/man3/twice.3.in": ".so stub.3\n",
      "old/man7/topic.7": ".so man3/tide.3\n",
      "old/man3/loop.3": ".so man3/pool.3\n",
      "old/man3/pool.3": ".so man3/loop.3\n",
    });
    symlinkSync("stub.3", join(folder, "old/man3/link.3"));
    linkSync(join(folder, "old/man3/tide.3.gz"), join(folder, "old/man3/hard.3.gz"));
    const { status, stderr } = curldown(folder, ["import", "old", "--out", "docs"]);
    expect([status, stderr.match(/\w+(?=\.3:1: notice: An alias)/g)]).toEqual([0, ["loop", "pool"]]);
    const { aliases } = parse(readFiles(folder)["docs/tide.md"]).meta;
    expect(aliases.toSorted()).toEqual(["hard", "link", "stub", "topic(7)", "twice"]);
  });

  it("keeps curl's pages within what cd2nroff reads, and says which name is lost", () => {
    const folder = makeFolder({ "a.3": manPage("a", "libcurl"), "b.3": ".so man3/a.3\n" });
    expect(curldown(folder, ["import", "."]).stderr).toMatch(/b\.3:1: notice: .*cd2nroff has no `Aliases`/);
    expect(readFiles(folder)["a.md"]).toMatch(/^---\nTitle: tide\nSection: 3\nSource: libcurl\n---\n/);
  });

  it("has every man page imported or named", () => {
    const folder = makeFolder({
      "old/a.3.GZ": gzipSync(PAGE),
      "old/b.MAN": PAGE,
      "old/c.manmisc.in": PAGE.replace(" 3 ", " @MISC@ "),
      "old/d.1.bz2": "BZh",
      "old/e.1.xz": "",
      "old/f.3.orig": PAGE,
      "old/g.gz": gzipSync(PAGE),
      "old/notes.txt": "How to write\n.TH lines\n",
    });
    const { status, stderr } = curldown(folder, ["import", "old", "--out", "docs"]);
    const files = readFiles(folder);
    expect([status, Object.keys(files).filter((path) => path.startsWith("docs"))]).toEqual([
      1,
      ["docs/a.md", "docs/b.md", "docs/c.md"],
    ]);
    expect(files["docs/c.md"]).toContain("Section: 7\n");
    expect(stderr).toMatch(
      /d\.1\.bz2:1: error: .*e\.1\.xz:1: error: .*f\.3\.orig:1: notice: .*g\.gz:1: notice: /s,
    );
    expect(stderr).not.toContain("notes");
  });

  it("passes check beside its roff, and builds files with the old names", () => {
    const folder = makeFolder({
      "tide.3tide": PAGE.replace(" 3 ", " 3TIDE "),
      "ebb.3tide": ".so man3/tide.3tide\n",
    });
    expect(curldown(folder, ["import", "."]).status).toBe(0);
    expect(curldown(folder, ["check"])).toMatchObject({ status: 0, stdout: "" });
    expect(curldown(folder, ["build", "--aliases", "--out", "new"]).status).toBe(0);
    expect(readFiles(folder)).toMatchObject({
      "new/tide.3tide": expect.stringContaining(".TH tide 3TIDE "),
      "new/ebb.3tide": expect.stringContaining(".so man3/tide.3tide"),
    });
  });

  it("says once what holds for many pages", () => {
    const pages = Array.from({ length: 7 }, (_, index) => [`p${index}.3`, manPage('a\n.\\" HREF')]);
    const { stderr } = curldown(makeFolder(Object.fromEntries(pages)), ["import", "."]);
    expect(stderr.match(/.*notice.*/g)).toEqual([expect.stringMatching(/^p0\.3:6: .* for 6 more files\.$/)]);
  });
});
