import { join } from "node:path";
import { curldown } from "../../test/support/cli.js";
import { makeFolder, readFiles, runSync } from "../../test/support/process.js";
import { type Result, tally } from "./result.js";

/** A word that groff split with a hyphen of its own, and that looks like a symbol, an option or an address. */
function splitSymbol(roff: string): string | undefined {
  const { stdout } = runSync("groff", ["-t", "-man", "-Tutf8", "-P-cbou", "-rLL=78n"], { input: roff });
  return [...stdout.matchAll(/(\S+)\u2010\n+ *(\S+)/g)]
    .map(([, start, end]) => start + end)
    .find((word) => /[_/]|\(\d\)|^\W*-\w|^\W*--|[a-z][A-Z]|[A-Z]{4}/.test(word));
}

export function* hyphenation(corpus: string): Iterable<Result> {
  const out = makeFolder();
  curldown(out, ["build", join(corpus, "pages", "curl"), "--out", out]);
  yield tally(
    "curl: groff splits no symbol at 80 columns",
    Object.entries<string>(readFiles(out)),
    ([name, roff]) => {
      const word = splitSymbol(roff);
      return word && `${name}: ${word}`;
    },
  );
}
