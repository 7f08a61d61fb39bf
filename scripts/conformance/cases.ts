import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cd2nroff, curldown } from "../../test/support/cli.js";
import { makeFolder, readFiles } from "../../test/support/process.js";
import { folded, mandocView } from "../../test/support/tools.js";
import { type Result, tally } from "./result.js";

interface ScriptCase {
  name: string;
  input: string;
  stdout: string;
  exit: number;
  diagnostics: string[];
}

type ReaderCase = { name: string; input: string } & Partial<
  Record<"shows" | "hides" | "italic" | "roman" | "ownLine", string[]>
>;

const load = <T>(corpus: string, name: string): T[] => JSON.parse(readFileSync(join(corpus, name), "utf8"));

export function* scriptCases(corpus: string): Iterable<Result> {
  yield tally(
    "cd2nroff cases: output, status and diagnostics",
    load<ScriptCase>(corpus, "cd2nroff-cases.json"),
    (expected) => {
      const { stdout, stderr, status } = cd2nroff(makeFolder({ "demo.md": expected.input }), ["demo.md"]);
      const diagnostics = stderr.match(/^demo\.md:\d+:\d+:[A-Z]+/gm) ?? [];
      return (
        (stdout !== expected.stdout ||
          status !== expected.exit ||
          `${diagnostics}` !== `${expected.diagnostics}`) &&
        expected.name
      );
    },
  );
}

function readerFault({
  name,
  input,
  shows = [],
  hides = [],
  italic = [],
  roman = [],
  ownLine = [],
}: ReaderCase): string | false {
  const folder = makeFolder({ "demo.md": input });
  curldown(folder, ["build", "--out", "out"]);
  const { text, fontOf } = mandocView(
    Object.entries(readFiles(folder)).find(([path]) => path.startsWith("out/"))?.[1] ?? "",
  );
  const isAlone = (part: string): boolean =>
    text
      .split("\n")
      .some((line: string) => ownLine.every((other) => line.includes(other) === (other === part)));
  const faults = [
    ...shows.filter((part) => !folded(text).includes(part)),
    ...hides.filter((part) => folded(text).includes(part)),
    ...italic.filter((part) => fontOf(part) !== "I"),
    ...roman.filter((part) => fontOf(part) !== "R"),
    ...ownLine.filter((part) => !isAlone(part)),
  ];
  return faults.length > 0 && `${name}: ${faults.join(", ")}`;
}

export function* readerCases(corpus: string): Iterable<Result> {
  yield tally(
    "reader cases in the default style",
    load<ReaderCase>(corpus, "reader-cases.json"),
    readerFault,
  );
}
