import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { git, makeFolder, readFiles } from "../support/process.js";
import { manPage } from "./roff-pages.js";

const PAGE = manPage("It works.");
const pagesIn = (folder) => Object.keys(readFiles(folder)).filter((path) => path.endsWith(".md"));

describe("curldown import", () => {
  it("makes no heading of the prose after an empty tag", () => {
    const folder = makeFolder({ "a.3": manPage(".TP\n.B X\nOne.\n.TP\n.BR\nNote that this\ngoes on.") });
    expect(curldown(folder, ["import", "a.3"]).status).toBe(0);
    expect(readFiles(folder)["a.md"]).toMatch(/## \**X\**\n\nOne\.\n\nNote that this\sgoes on\./);
  });

  it("gives a page that a review finds unchanged, subsections included", () => {
    const folder = makeFolder({ "tide.3": manPage("One.\n.SS More\nTwo.") });
    git(folder, ["init", "-q"]);
    git(folder, ["add", "."]);
    git(folder, ["commit", "-qm", "Start"]);
    curldown(folder, ["import", "tide.3"]);
    git(folder, ["rm", "-q", "tide.3"]);
    expect(curldown(folder, ["diff", "HEAD"]).stdout).toContain("converted, but reads the same");
  });

  it("keeps a translation in its language's folder", () => {
    const folder = makeFolder({ "man/de/man3/a.3": PAGE, "man/man3/a.3": PAGE, "man/ca/b.3": PAGE });
    expect(curldown(folder, ["import", "man", "--out", "docs"]).status).toBe(0);
    expect(pagesIn(folder).sort()).toEqual(["docs/a.md", "docs/b.md", "docs/de/a.md"]);
  });

  it("writes beside each page of a folder, and passes over other files", () => {
    const folder = makeFolder({
      "m/a.3": PAGE,
      "m/sub/b.1.gz": gzipSync(PAGE),
      "m/Makefile": "",
      "m/lib.so.1": "x",
    });
    const { status, stderr } = curldown(folder, ["import", "m"]);
    expect([status, pagesIn(folder)]).toEqual([0, ["m/a.md", "m/sub/b.md"]]);
    expect(stderr).toContain("Imported 2 pages, 2 with every word.");
  });

  it("gives pages that check and fix accept", () => {
    const folder = makeFolder({
      "tide.3": manPage("a\n.SH PROTOCOLS\nHTTP\n.SH AVAILABILITY\nAdded in 1.2\n.SH SEE ALSO\nls(1)"),
    });
    const flags = ["--out", "docs", "--copyright", "Copyright Al", "--license", "MIT", "--source", "trurl"];
    expect(curldown(folder, ["import", "tide.3", ...flags]).status).toBe(0);
    expect(curldown(folder, ["fix"]).status).toBe(0);
    expect(readFiles(folder)["docs/tide.md"]).toMatch(
      /Source: trurl\n.*- HTTP\nAdded-in: 1.2\n.*%AVAILABILITY%/s,
    );
    expect(curldown(folder, ["check"])).toMatchObject({ status: 0, stdout: "" });
  });

  it("names the file and the line of a loss, writes the rest, and fails", () => {
    const folder = makeFolder({ "a.3": manPage(".XY \x1b[2J"), "b.3": ".Dd May 1\n", "c.3": PAGE });
    const { status, stderr } = curldown(folder, ["import", "a.3", "b.3", "c.3"]);
    expect([status, pagesIn(folder)]).toEqual([1, ["a.md", "c.md"]]);
    expect(stderr).toMatch(/^a\.3:5: error: .*^b\.3:1: error: .*To mend: 1\. Not imported: 1\./ms);
    expect(stderr).not.toContain("\x1b");
  });

  it("reports stubs and links as aliases, and reads neither's target", () => {
    const folder = makeFolder({ "m/stub.3": '.\\" note\n.so ../outside.3\n', "outside.3": PAGE });
    symlinkSync("../outside.3", join(folder, "m/link.3"));
    const { status, stderr } = curldown(folder, ["import", "m"]);
    expect([status, pagesIn(folder)]).toEqual([0, []]);
    expect(stderr.match(/An alias of \.\.\/outside\.3/g)).toHaveLength(2);
  });

  it("overwrites only with --force, and never through a link", () => {
    const folder = makeFolder({ "a.3": PAGE, "a.md": "mine", "b.3": PAGE, "kept.txt": "kept" });
    symlinkSync("kept.txt", join(folder, "b.md"));
    expect(curldown(folder, ["import", "."])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(readFiles(folder)["a.md"]).toBe("mine");
    expect(curldown(folder, ["import", ".", "--force"]).status).toBe(0);
    expect(readFiles(folder)).toMatchObject({
      "a.md": expect.stringContaining("It works."),
      "kept.txt": "kept",
    });
  });

  it("never writes two pages to one file", () => {
    const folder = makeFolder({ "a.1": PAGE.replace(" 3 ", " 1 "), "a.3": PAGE });
    const clash = curldown(folder, ["import", ".", "a.1", "--force", "--out", "one"]);
    expect(clash).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("a.3 is not imported, because a.1"),
    });
    expect(curldown(folder, ["import", ".", "--out", "man{section}"]).status).toBe(0);
    expect(pagesIn(folder)).toEqual(["man1/a.md", "man3/a.md", "one/a.md"]);
  });

  it.each([
    [["big.3.gz"], 1, "over the limit of 4 MiB"],
    [["cut.3.gz"], 2, "Cannot decompress cut.3.gz"],
    [["absent.3"], 2, "Cannot read absent.3"],
    [["empty"], 2, "No man pages found"],
    [[], 2, "takes the files or folders"],
    [["cut.3.gz", "--source", ""], 2, "--source cannot be empty"],
  ])("refuses %j", (args, status, message) => {
    const folder = makeFolder({
      "big.3.gz": gzipSync(manPage("a\n".repeat(3_000_000))),
      "cut.3.gz": gzipSync(PAGE).subarray(0, 30),
      "empty/notes.txt": "",
    });
    expect(curldown(folder, ["import", ...args])).toMatchObject({
      status,
      stderr: expect.stringContaining(message),
    });
    expect(pagesIn(folder)).toEqual([]);
  });
});
