import { type CommandName, type Option, TOPICS, type Topic } from "./command-table.js";

const WIDTH = 80;

/** A line break in `text` is kept. */
function filled(text: string, width = WIDTH): string[] {
  return text.match(new RegExp(` *\\S.{0,${width - 1}}(?= |$)|\\S+`, "gm"))?.map((line) => line.trim()) ?? [];
}

function columns(rows: readonly Option[]): string {
  const width = Math.max(...rows.map(([left]) => left.length)) + 4;
  return rows
    .map(
      ([left, right]) =>
        `  ${left}`.padEnd(width) + filled(right, WIDTH - width).join("\n".padEnd(width + 1)),
    )
    .join("\n");
}

function exitStatus(failure: string | undefined): string {
  const one = failure === undefined ? "" : `1 if ${failure}; `;
  return filled(
    `Exit status: 0 for success; ${one}2 for wrong usage, a bad configuration, or a file that cannot be read or written.`,
  ).join("\n");
}

export function commandHelp(name: CommandName): string {
  const { operands, summary, details, options, examples, failure }: Topic = TOPICS[name];
  return `Usage: ${["curldown", name, operands, options.length > 0 && "[OPTIONS]"].filter(Boolean).join(" ")}

${summary.charAt(0).toUpperCase()}${summary.slice(1)}.
${filled(details).join("\n")}

Options:
${columns([...options, ["-h, --help", "show this help"]])}

Examples:
${examples.map((example) => `  curldown ${name} ${example}`).join("\n")}

${exitStatus(failure)}`;
}

function overviewRow([name, { operands, summary, options }]: [string, Topic]): Option {
  return [`${name} ${operands}`, `${summary}\n${options.map(([flag]) => flag.split(" ")[0]).join(" ")}`];
}

export function overview(): string {
  return `Usage: curldown COMMAND [OPTIONS]

Checks man pages, in roff or markdown, against each other and the C headers.
Builds man pages from curldown, which is curl's markdown for them.

Commands:
${columns(Object.entries(TOPICS).map(overviewRow))}

Options:
  -h, --help     show this help; after a command, what its options mean
  -v, --version  show the version

Examples:
  curldown check
  curldown show tide_open
  curldown build docs --out 'man/man{section}'
  curldown check --help

${exitStatus("a page has an error")}`;
}
