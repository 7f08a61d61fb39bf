import { paint } from "../report/terminal.js";
import { COLOR_FLAG, readArguments, usageError } from "./arguments.js";
import { printOut, wantsColour } from "./console.js";
import { unknownRule } from "./rule-flag.js";
import { type RuleEntry, ruleEntries } from "./rule-manual.js";

function listing(entries: readonly RuleEntry[]): string {
  const width = Math.max(...entries.map(({ name }) => name.length));
  return entries
    .map(({ name, severity, reason }) => `${name.padEnd(width)}  ${severity.padEnd(7)}  ${reason}`)
    .join("\n");
}

function explanation({ name, severity, text }: RuleEntry, isColoured: boolean): string {
  const exampleLine = (line: string): string => {
    const colour = line.startsWith("-") ? "red" : line.startsWith("+") ? "green" : undefined;
    return `    ${isColoured && colour ? paint(colour, line) : line}`.trimEnd();
  };
  const body = text.replace(/^```(\w*).*?\n(.*?)\n```$/gms, (_, language: string, lines: string) => {
    const example = lines.split("\n").map(exampleLine).join("\n");
    return language === "diff"
      ? `Example, with - for the mistake and + for its correction:\n\n${example}`
      : example;
  });
  return `${isColoured ? paint("bold", name) : name} (${severity})\n\n${body}`;
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, COLOR_FLAG);
  if (positionals.length > 1) throw usageError("curldown explain takes one RULE.");
  const entries = ruleEntries();
  // A finding shows the name in brackets, and they are easily copied with it.
  const name = positionals[0]?.replace(/^\[(.*)\]$/, "$1");
  const entry = entries.find((candidate) => candidate.name === name);
  if (name !== undefined && !entry) throw unknownRule(name, entries);
  printOut(entry ? explanation(entry, wantsColour(1, values.color)) : listing(entries));
  return 0;
}
