import { readFileSync } from "node:fs";
import { join } from "node:path";
import { diffArrays } from "diff";
import { curldown } from "../../test/support/cli.js";
import { makeFolder, readFiles } from "../../test/support/process.js";
import { formatterWarnings, mandocView, wordsOf } from "../../test/support/tools.js";
import { pagesWith } from "./pages.js";
import { type Result, tally } from "./result.js";

/** managen's faults, each as its words and ours. docs/option-manuals.md lists them. */
const MENDED: [RegExp, string][] = [
  [/\*\*WARNING\*\*/g, "WARNING"],
  [/(?<=\s)_([a-z]+)_(?=\s)/g, "$1"],
  [/\s+\(added\s+in\s+7\.(?:[0-5]?\d|6[0-5])\.\d\)/gi, ""],
  [/(?<=\w) \.(?=\s)/g, "."],
  [/^ *(?:-|•)(?= )/gm, ""],
];

function wordsIn(roff: string): string[] {
  const { text } = mandocView(roff);
  return wordsOf(MENDED.reduce((words, [fault, mended]) => words.replace(fault, mended), text));
}

export function* optionManual(corpus: string): Iterable<Result> {
  const project = makeFolder(readFiles(join(corpus, "options")));
  curldown(project, ["build", "docs/cmdline-opts", "--out", "man"]);
  const [ours = "", theirs = ""] = ["man/curl.1", "managen.1"].map((path) =>
    readFileSync(join(project, path), "utf8"),
  );
  const expected = wordsIn(theirs);
  const differences = diffArrays(expected, wordsIn(ours)).filter(({ added, removed }) => added || removed);
  yield {
    name: "words of managen's curl.1 in their order, its faults aside",
    total: expected.length,
    failures: differences.map(({ added, value }) => `${added ? "added" : "lost"}: ${value.join(" ")}`),
  };
  yield tally("curl.1: mandoc and groff are silent", [ours], formatterWarnings);
  yield tally("the option files have no error", [project], (folder) => pagesWith("error", folder)[0]);
}
