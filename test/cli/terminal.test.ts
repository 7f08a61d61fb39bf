import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { TOPICS } from "../../src/cli/command-table.js";
import { annotationLine } from "../../src/report/annotations.js";
import { curldown } from "../support/cli.js";
import { codeSection, page } from "../support/pages.js";
import { bundle, git, makeFolder, ROOT, runSync, writeFiles } from "../support/process.js";
import { findTool } from "../support/tools.js";

const FILES = {
  "include/demo.h": "int demo_open(long flags);\n",
  "docs/demo_open.md": page({
    body: `${codeSection("SYNOPSIS", "#include <demo.h>\n\nint demo_open(int flags);")}It is slow.\n`,
  }),
};

function repository() {
  const folder = makeFolder(FILES);
  for (const line of ["init -qb main", "add .", "commit -qm Start"]) git(folder, line.split(" "));
  return folder;
}

describe("--format github", () => {
  it("gives paths from the repository's root", () =>
    expect(curldown(join(repository(), "docs"), ["check", "--quiet", "--format", "github"]).stdout).toMatch(
      /^::warning file=docs\/demo_open\.md,line=23,col=\d+,title=synopsis-mismatch::docs\/demo_open\.md:23:.*\n$/,
    ));

  it("keeps a file's name and a message from ending their fields", () =>
    expect(
      annotationLine({
        file: "a,b::%0A.md",
        line: 1,
        column: 2,
        severity: "notice",
        rule: "r",
        message: "5%\n::error::",
      }),
    ).toBe("::notice file=a%2Cb%3A%3A%250A.md,line=1,col=2,title=r::a,b::%250A.md:1:2: 5%25 ::error::"));
});

describe("--color always", () => {
  it.each([["check"], ["explain", "double-space"], ["show", "demo_open"]])(
    "colours %s in a pipe",
    (...args) => {
      const folder = makeFolder(FILES);
      const coloured = curldown(folder, [...args, "--color", "always"], { env: { NO_COLOR: "1" } }).stdout;
      expect(coloured).toContain("\x1b[");
      expect(coloured.replace(/\p{Cc}\[\d+m/gu, "")).toBe(curldown(folder, args).stdout);
    },
  );
});

describe.skipIf(process.platform !== "linux" || !findTool("script"))("on a terminal", () => {
  const onTerminal = (cwd, args) =>
    runSync("script", ["-qec", `"$NODE" "$CLI" ${args}`, "/dev/null"], {
      cwd,
      env: { NODE: process.execPath, CLI: bundle("cli.js"), TERM: "xterm" },
    }).stdout.replaceAll("\r", "");

  it("a finding shows the header's line below the page's", () =>
    expect(onTerminal(makeFolder(FILES), "check --color never")).toMatch(
      /\n {2}23 \| int demo_open\(int flags\);\n +\| +\^\n {2}include\/demo\.h:1:\n {3}1 \| int demo_open\(long flags\);\n/,
    ));

  it("diff is text, with the changed words in colour", () => {
    const folder = writeFiles(repository(), {
      "docs/demo_open.md": FILES["docs/demo_open.md"].replace("slow", "swift"),
    });
    const shown = onTerminal(folder, "diff main");
    expect(shown).toMatch(/\[3\dm\S*swift/);
    expect(shown).not.toMatch(/<\/\w+>|```/);
    expect(curldown(folder, ["diff", "main"]).stdout).toContain("</ins>");
  });
});

describe("the table of commands", () => {
  it.each(Object.entries(TOPICS))(
    "has only flags that %s takes and curldown(1) describes",
    (name, { options }) => {
      const manual = readFileSync(join(ROOT, "docs/curldown.md"), "utf8");
      const flags = options.map(([flag]) => flag.split(" "));
      expect(flags.filter(([flag]) => !manual.includes(flag))).toEqual([]);
      // The first flag that it does not know is the one that it names.
      const args = flags.flatMap(([flag, value]) => (value ? [flag, "auto"] : flag));
      expect(curldown(makeFolder(), [name, "page", ...args, "--nonesuch"]).stderr).toContain("'--nonesuch'");
      const help = curldown(ROOT, [name, "--help"]).stdout;
      expect(help.split("\n").filter((line) => line.length > 80)).toEqual([]);
    },
  );
});

describe.skipIf(process.platform !== "linux")("completion", () => {
  const CASES = [
    ["che", "check"],
    ["check --fail", "--fail-on"],
    ["check --format git", "github"],
    ["build --format h", "html"],
    ["check --since ma", "main"],
    ["explain doubled", "doubled-word"],
  ];
  const DRIVERS = {
    bash: `source ./script; for line; do
      COMP_WORDS=(curldown $line); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _curldown; echo "\${COMPREPLY[@]}"
    done`,
    fish: 'source ./script; for line in $argv; complete -C "curldown $line" | string split -f1 \\t; end',
    // zsh completes only in its line editor, so an inner shell gets the keys, and runs what they made.
    zsh: `zmodload zsh/zpty; zpty inner zsh -f -i
      zpty -w inner 'autoload compinit; compinit -u -D; source ./script; curldown() { print -r -- $@[-1] >> words }'
      for line; do zpty -w inner "curldown $line"$'\\t'; done
      zpty -w inner exit; zpty -r inner > /dev/null; cat words`,
  };

  it.for(Object.keys(DRIVERS))("works in %s", (shell, { skip }) => {
    skip(!findTool(shell));
    const folder = repository();
    writeFiles(folder, { script: curldown(folder, ["completion", shell]).stdout, driver: DRIVERS[shell] });
    const { stdout, stderr } = runSync(shell, ["driver", ...CASES.map(([typed]) => typed)], {
      cwd: folder,
      env: { HOME: folder },
      timeout: 60_000,
    });
    expect([stdout.trim().split("\n"), stderr]).toEqual([CASES.map(([, word]) => word), ""]);
  });
});
