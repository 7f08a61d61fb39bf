/** The commands and their flags. The help and the shells' completion are both made from this. */
import { FORMAT_NAMES } from "../generate/formats/format.js";
import { COLOR_CHOICES } from "./arguments.js";

export const CHECK_FORMATS = ["text", "json", "sarif", "github"] as const;
export const FAIL_LEVELS = ["error", "warning", "notice", "never"] as const;
export const STARTER_FORMATS = ["curldown", "roff"] as const;
export const SHELLS = ["bash", "zsh", "fish"] as const;

/** `flag` is `--name` or `--name VALUE`. Without `choices`, the word for the value says what completes it. */
export type Option = readonly [flag: string, meaning: string, choices?: readonly string[]];

export interface Topic {
  operands: string;
  summary: string;
  details: string;
  options: readonly Option[];
  examples: readonly string[];
  /** When it exits with 1. */
  failure?: string;
}

const CONFIG: Option = ["--config FILE", "read FILE instead of the nearest .curldown.yml"];
const COLOR: Option = ["--color WHEN", "auto (on a terminal), always or never", COLOR_CHOICES];
const SELECTION: readonly Option[] = [
  ["--exclude GLOB", "leave out a file, folder or glob; may be repeated"],
  CONFIG,
  COLOR,
];
const STYLE: readonly Option[] = [
  ["--exact", "use the roff that curl's cd2nroff writes, mistakes included"],
  ["--no-exact", "use curldown's own roff, even if the configuration sets exact"],
];
const STDIN: Option = ["--stdin-filename FILE", "the file that standard input stands for"];
const PATHS = "A PATH is a file or a folder; the default is the current folder.";

export const TOPICS = {
  init: {
    operands: "",
    summary: "set this repository up for reviews on GitHub",
    details:
      "It says which pages and headers it finds, and writes a workflow. It writes a .curldown.yml only if one is needed, and overwrites nothing.",
    options: [["--uses OWNER/REPO@REF", "the repository that holds this action, and its tag or commit"]],
    examples: ["--uses example/curldown-action@v1"],
  },
  check: {
    operands: "[PATH...]",
    summary: "report mistakes in pages, and where they differ from the C headers",
    details: `${PATHS} Naming a header or the configuration checks the pages that depend on it. A lone - reads one page from standard input.`,
    options: [
      ["--format NAME", "text (default), json, sarif, or github for annotations", CHECK_FORMATS],
      [
        "--fail-on LEVEL",
        "the mildest finding that fails: error (default), warning, notice or never",
        FAIL_LEVELS,
      ],
      ["--since REF", "report only what your changes have caused since they branched from REF"],
      ["--rule RULE", "report this rule only, even if it is off; may be repeated"],
      [
        "--list-skipped",
        "list the prototypes that were not compared and the files that were not read, with reasons",
      ],
      ["--compile", "have the C compiler (CC, with CFLAGS) check each example"],
      ["--quiet", "leave out notices, unless they fail the check"],
      STDIN,
      ...SELECTION,
    ],
    examples: [
      "docs --fail-on warning",
      "include/tide.h",
      "--since origin/main --fail-on warning --format github",
      "--format sarif > curldown.sarif",
    ],
    failure: "a finding is an error, or is as severe as --fail-on says",
  },
  fix: {
    operands: "[PATH...]",
    summary: "correct the mistakes that have only one possible correction",
    details: `It also moves written PROTOCOLS and AVAILABILITY sections into a curldown page's header. ${PATHS} A lone - reads one page from standard input, and prints it corrected.`,
    options: [
      ["--dry-run", "write nothing; show the diff"],
      ["--check", "write nothing; exit with 1 if there is something to correct"],
      ["--rule RULE", "apply this rule's fixes only, even if it is off; may be repeated"],
      STDIN,
      ...SELECTION,
    ],
    examples: ["docs --dry-run", "docs --rule written-section", "- --stdin-filename docs/tide.md < unsaved"],
    failure: "an error is left or, with --check, there is something to correct",
  },
  explain: {
    operands: "[RULE]",
    summary: "say why a rule exists, with an example",
    details: "A finding ends in its rule's name, in brackets. With no RULE, it lists them all.",
    options: [COLOR],
    examples: ["double-space"],
  },
  diff: {
    operands: "[BASE]",
    summary: "print the report that a pull request would get",
    details:
      "It covers your changes, committed or not, since they branched from BASE, which is the main branch by default. A terminal gets text, and a pipe gets markdown.",
    options: [...STYLE, ...SELECTION],
    examples: ["origin/main"],
    failure: "the changes cause an error",
  },
  show: {
    operands: "PAGE",
    summary: "lay a page out as man does",
    details: "PAGE is a file, the name of a page in this project, or an option in its manual.",
    options: [["--width N", "use N columns, not the terminal's width"], ...STYLE, CONFIG, COLOR],
    examples: ["docs/tide_open.md", "CURLOPT_URL", "'tide(1)'", "--retry"],
    failure: "the page has an error that keeps it from being shown",
  },
  new: {
    operands: "NAME",
    summary: "start a page, with its prototype from the headers",
    details:
      "It writes NAME.md, with the header and sections of the similar pages in that folder. What you must fill in is marked TODO. In an option manual's folder it starts an option.",
    options: [
      ["--format NAME", "curldown (default), or roff to write NAME.3", STARTER_FORMATS],
      ["--section N", "its manual section (default: that of similar pages, or 3)"],
      ["--source TEXT", "the project that it belongs to (default: that of similar pages)"],
      CONFIG,
    ],
    examples: ["docs/tide_open", "man/tide_open --format roff", "docs/tide --section 1"],
  },
  build: {
    operands: "[PATH...]",
    summary: "generate man pages, text or HTML from the pages",
    details: `${PATHS} A lone - converts standard input to standard output. An option manual, which is a folder with a file for each option, is built only when that folder is named.`,
    options: [
      ["--out DIR", "write into DIR, not beside each source; DIR may hold {section} and {language}"],
      ["--format NAME", `${FORMAT_NAMES.join(", ")}; the default is roff`, FORMAT_NAMES],
      ["--check", "write nothing; fail if a file is missing, out of date, or has lost its source"],
      ["--prune", "delete generated files whose source is gone"],
      ["--watch", "build again whenever a page changes"],
      ["--aliases", "also write a .so stub for each further name of a page"],
      ["--no-aliases", "write no stubs, even if the configuration sets aliases"],
      ...STYLE,
      ...SELECTION,
    ],
    examples: [
      "docs --out 'man/man{section}'",
      "--format html --out site",
      "docs/cmdline-opts --out man",
      "- < tide_open.md | man -l -",
    ],
    failure: "a page cannot be built, or --check finds a file that is wrong",
  },
  import: {
    operands: "PATH...",
    summary: "turn man pages written in roff into curldown",
    details:
      "It writes NAME.md for each NAME.3, NAME.3.in or NAME.3.gz, builds that again, and compares the words and fonts. A page keeps its date and its manual's name, and its stubs and links become Aliases. A PATH is a file or a folder.",
    options: [
      ["--out DIR", "write into DIR, not beside each page; DIR may hold {section}"],
      ["--force", "overwrite .md files that exist"],
      ["--copyright TEXT", "the copyright line, for pages whose opening comment has none"],
      ["--license ID", "the SPDX licence identifier, for pages that have none"],
      ["--source TEXT", "the Source of every page, in place of that in .TH"],
    ],
    examples: ["man --out docs"],
    failure: "a word was not carried over, or a page was refused",
  },
  completion: {
    operands: "SHELL",
    summary: "print the script that completes curldown's commands and flags",
    details: `SHELL is one of ${SHELLS.join(", ")}.`,
    options: [],
    examples: [
      "bash > ~/.local/share/bash-completion/completions/curldown",
      'zsh > "$fpath[1]/_curldown"',
      "fish > ~/.config/fish/completions/curldown.fish",
    ],
  },
} satisfies Record<string, Topic>;

export type CommandName = keyof typeof TOPICS;
