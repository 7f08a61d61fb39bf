import { bundle, makeFolder } from "../../test/support/process.js";
import { type Command, medianTime, peakMegabytes } from "./measure.js";

const NAME = "# NAME\n\ntide - a page\n\n";
const TOPS = {
  "tide.md": `---\nc: Nobody\nSPDX-License-Identifier: MIT\nTitle: tide\nSection: 3\nSource: tide\n---\n\n${NAME}`,
  "tide.3.md": `% TIDE(3)\n\n${NAME}`,
  "tide.3": ".TH TIDE 3\n.SH NAME\ntide \\- a page\n",
};

/** The costliest pages that we know. Each is as long as the limits allow, but for the last, which is refused. */
const PAGES: [kind: string, file: keyof typeof TOPS, body: string][] = [
  ["lists", "tide.md", `# A\n\n${"- a bbbb cccc dddd eeee\nffff gggg hhhh iiii jjjj\n".repeat(74_500)}`],
  ["a table", "tide.md", `# A\n\n|a|b|c|d|\n|-|-|-|-|\n${"|a|b|c|d|\n".repeat(29_800)}`],
  ["emphasis", "tide.md", `# A\n\n${"*a* bbbb cccc dddd eeee ffff gg\n".repeat(74_500)}`],
  ["backslashes", "tide.md", `# A\n\n${"a\\t b\n".repeat(149_000)}`],
  ["links", "tide.3.md", `# A\n\n${"[a] b ".repeat(49_500)}\n\n[a]: https://example.com/\n`],
  ["tags", "tide.3.md", `# A\n\n${"<zz> b\n\n".repeat(30_000)}</zz>\n`],
  ["prototypes", "tide.3.md", `# SYNOPSIS\n\n${"int f();\n".repeat(399_000)}`],
  ["tagged paragraphs", "tide.3", `.SH A\n${".TP\n.B a\nb\n".repeat(33_000)}`],
  ["prototypes", "tide.3", `.SH SYNOPSIS\n.nf\n${"int f(int a);\n".repeat(99_000)}`],
  ["too many links", "tide.md", `# A\n\n${"[a] b ".repeat(149_000)}\n\n[a]: https://example.com/\n`],
];

export function reportWorstPages(): void {
  for (const [kind, file, body] of PAGES) {
    const folder = makeFolder({ [file]: TOPS[file] + body, "include/tide.h": "int f(long a);\n" });
    const cli = [process.execPath, bundle("cli.js")];
    const check: Command = () => [...cli, "check", folder, "--fail-on", "never"];
    const build: Command = (out) => [...cli, "build", folder, "--out", out];
    const isBuilt = file !== "tide.3" && !kind.startsWith("too");
    const figures = Object.entries(isBuilt ? { check, build } : { check }).map(
      ([name, command]) => `${name} ${medianTime(command, 3)} ms, ${peakMegabytes(command)} MB`,
    );
    console.log(`${file} of ${kind}: ${figures.join("; ")}`);
  }
}
