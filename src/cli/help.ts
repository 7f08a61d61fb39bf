import { FORMAT_NAMES } from "../generate/formats/format.js";

type Option = readonly [flag: string, meaning: string];

interface Topic {
  operands: string;
  summary: string;
  details: string;
  options: readonly Option[];
  examples: readonly string[];
  exitStatus?: string;
}

const CONFIG: Option = ["--config FILE", "read FILE instead of the nearest .curldown.yml"];
const EXCLUDE: Option = ["--exclude GLOB", "leave out a file, folder or glob; may be repeated"];
const STYLE: readonly Option[] = [
  ["--exact", "use the page that cd2nroff writes, faults included"],
  ["--no-exact", "use the default style, whatever the configuration says"],
];
const PATHS = "A PATH is a file or a folder; the default is the current folder.";

const TOPICS = {
  build: {
    operands: "[PATH...]",
    summary: "write each page's man page",
    details: `${PATHS}\nA lone - converts standard input to standard output. An option manual is built\nonly when its folder is named.`,
    options: [
      ["--out DIR", "write into DIR, not beside each source; DIR may hold {section}"],
      ["--format NAME", `${FORMAT_NAMES.join(", ")}; the default is roff`],
      ["--check", "write nothing; fail on missing, stale or orphaned files"],
      ["--prune", "delete generated files whose source is gone"],
      ["--watch", "build again whenever a page changes"],
      ...STYLE,
      EXCLUDE,
      CONFIG,
    ],
    examples: [
      "docs --out 'man/man{section}'",
      "--format html --out site",
      "docs/cmdline-opts --out man",
      "- < tide_open.md | man -l -",
    ],
  },
  check: {
    operands: "[PATH...]",
    summary: "report faults in pages",
    details: PATHS,
    options: [
      ["--format NAME", "text, json, sarif; the default is text"],
      ["--fail-on LEVEL", "the mildest finding that fails: error (default), warning,\nnotice or never"],
      ["--rule NAME", "report this rule only, even if it is off; may be repeated"],
      ["--quiet", "leave out notices, unless they fail the check"],
      EXCLUDE,
      CONFIG,
    ],
    examples: ["docs --fail-on warning", "--rule missing-reference", "--format sarif > curldown.sarif"],
  },
  fix: {
    operands: "[PATH...]",
    summary: "mend the faults that take no guess",
    details: `It also moves written PROTOCOLS and AVAILABILITY sections into the header.\n${PATHS}`,
    options: [
      ["--dry-run", "write nothing; show the diff"],
      ["--rule NAME", "apply this rule's fixes only, even if it is off; may be repeated"],
      EXCLUDE,
      CONFIG,
    ],
    examples: ["docs --dry-run", "docs --rule written-section"],
  },
  explain: {
    operands: "[RULE]",
    summary: "say why a rule exists, with an example",
    details: "A finding ends in its rule's name, in brackets. With no RULE, it lists them all.",
    options: [],
    examples: ["double-space"],
  },
  show: {
    operands: "PAGE",
    summary: "lay a page out as man does",
    details: "PAGE is a file, the name of a page in this project, or an option in its manual.",
    options: [["--width N", "fill N columns, not the terminal's"], ...STYLE, CONFIG],
    examples: ["docs/tide_open.md", "CURLOPT_URL", "'tide(1)'", "--retry"],
  },
  diff: {
    operands: "[BASE]",
    summary: "print the report that a pull request would get",
    details:
      "It compares the working tree with its merge base with BASE, which is the main\nbranch by default.",
    options: [...STYLE, EXCLUDE, CONFIG],
    examples: ["origin/main"],
  },
  new: {
    operands: "NAME",
    summary: "start a page like its neighbours",
    details:
      "It writes NAME.md, with the header, sections and SYNOPSIS that are usual among\nthe pages of similar name in that folder. In an option manual it starts an option.",
    options: [
      ["--section N", "its manual section (default: that of its neighbours, or 3)"],
      ["--source TEXT", "its Source (default: that of its neighbours)"],
      CONFIG,
    ],
    examples: ["docs/libcurl/opts/CURLOPT_FOO", "docs/tide --section 1"],
  },
  import: {
    operands: "PATH...",
    summary: "turn man pages written in roff into curldown",
    details:
      "It writes NAME.md for each NAME.3 or NAME.3.gz, builds that again, and compares\nthe words. A PATH is a file or a folder.",
    options: [
      ["--out DIR", "write into DIR, not beside each page; DIR may hold {section}"],
      ["--force", "overwrite .md files that exist"],
      ["--copyright TEXT", "the c line, for pages whose opening comment has none"],
      ["--license ID", "the SPDX-License-Identifier, likewise"],
      ["--source TEXT", "the Source of every page, in place of that in .TH"],
    ],
    examples: ["man --out docs"],
    exitStatus:
      "Exit status: 0 if all was carried over, 1 if something was not, 2 for wrong usage\nor a file that cannot be read or written.",
  },
} satisfies Record<string, Topic>;

export type CommandName = keyof typeof TOPICS;

const EXIT_STATUS = `Exit status: 0 for success, 1 for faults in pages, 2 for wrong usage, a bad
configuration, or a file that cannot be read or written.`;

function columns(rows: readonly Option[]): string {
  const width = Math.max(...rows.map(([left]) => left.length)) + 2;
  const indent = `\n  ${" ".repeat(width)}`;
  return rows.map(([left, right]) => `  ${left.padEnd(width)}${right.replaceAll("\n", indent)}`).join("\n");
}

export function commandHelp(name: CommandName): string {
  const { operands, summary, details, options, examples, exitStatus = EXIT_STATUS }: Topic = TOPICS[name];
  return `Usage: curldown ${name} ${operands}${options.length > 0 ? " [OPTIONS]" : ""}

${summary.charAt(0).toUpperCase()}${summary.slice(1)}.
${details}

Options:
${columns([...options, ["-h, --help", "show this help"]])}

Examples:
${examples.map((example) => `  curldown ${name} ${example}`).join("\n")}

${exitStatus}`;
}

function overviewRow([name, { operands, summary, options }]: [string, Topic]): Option {
  const flags = options.map(([flag]) => flag.split(" ")[0]).join(" ");
  const lines = flags.match(/\S.{0,54}(?= |$)/g) ?? [];
  return [`${name} ${operands}`, [summary, ...lines].join("\n  ")];
}

export function overview(): string {
  return `Usage: curldown COMMAND [OPTIONS]

Builds, checks and reviews man pages that are written in markdown.

Commands:
${columns(Object.entries(TOPICS).map(overviewRow))}

Options:
  -h, --help     show this help; after a command, what its options mean
  -v, --version  show the version

Examples:
  curldown check docs
  curldown build docs --out 'man/man{section}'
  curldown show CURLOPT_URL
  curldown build --help

${EXIT_STATUS}`;
}
