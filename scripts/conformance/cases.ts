import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cd2nroff, curldown } from "../../test/support/cli.js";
import { makeFolder, readFiles } from "../../test/support/process.js";
import { folded, isIndexable, mandocView, manView } from "../../test/support/tools.js";
import { type Result, tally } from "./result.js";

interface ScriptCase {
  name: string;
  input: string;
  stdout: string;
  exit: number;
  diagnostics: string[];
}

type ReaderCase = {
  name: string;
  input: string;
  formatter?: string;
  whatis?: boolean;
  orWarned?: boolean;
} & Partial<Record<"shows" | "hides" | "italic" | "roman" | "ownLine" | "lineStarts" | "roffHas", string[]>>;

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
  lineStarts = [],
  roffHas = [],
  formatter,
  whatis,
  orWarned,
}: ReaderCase): string | false {
  const folder = makeFolder({ "demo.md": input, ".curldown.yml": "cd2nroff: false" });
  curldown(folder, ["build", "--out", "out"]);
  const roff = Object.entries(readFiles(folder)).find(([path]) => path.startsWith("out/"))?.[1] ?? "";
  const { text: mandocText, fontOf } = mandocView(roff);
  const text = formatter === "groff" ? manView(roff) : mandocText;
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
    ...lineStarts.filter(
      (part) => !text.split("\n").some((line: string) => line.trimStart().startsWith(part)),
    ),
    ...roffHas.filter((part) => !roff.includes(part)),
    ...(whatis && !isIndexable(roff) ? ["lexgrog"] : []),
  ];
  const isExcused = (): boolean =>
    orWarned === true && curldown(folder, ["check"]).stdout.includes(": warning: ");
  return faults.length > 0 && !isExcused() && `${name}: ${faults.join(", ")}`;
}

export function* readerCases(corpus: string): Iterable<Result> {
  for (const kind of ["reader", "markdown"]) {
    yield tally(
      `${kind} cases in the default style`,
      load<ReaderCase>(corpus, `${kind}-cases.json`),
      readerFault,
    );
  }
}
