import { readArguments, usageError } from "./arguments.js";
import { SHELLS, TOPICS, type Topic } from "./command-table.js";
import { bashScript, type Command, fishScript, type Values, zshScript } from "./completion-scripts.js";
import { printOut } from "./console.js";
import { ruleEntries } from "./rule-manual.js";

const SCRIPTS = { bash: bashScript, zsh: zshScript, fish: fishScript };

/** What completes a word such as `DIR` or `[PATH...]` in the help. */
function valuesFor(placeholder: string): Values {
  const word = placeholder.replace(/[[\].]/g, "");
  if (word === "RULE") return ruleEntries().map(({ name }) => name);
  if (word === "SHELL") return SHELLS;
  if (word === "DIR") return "folders";
  if (word === "REF" || word === "BASE") return "refs";
  return ["PATH", "FILE", "GLOB", "PAGE"].includes(word) ? "files" : [];
}

function commandOf([name, { summary, operands, options }]: [string, Topic]): Command {
  const flags = [...options, ["--help", "show this help"] as const].map(([flag, meaning, choices]) => {
    const [name = "", value] = flag.split(" ");
    return { name, meaning, values: value === undefined ? undefined : (choices ?? valuesFor(value)) };
  });
  // The NAME of a new page starts with its folder.
  return { name, summary, flags, operands: operands === "NAME" ? "folders" : valuesFor(operands) };
}

export async function run(args: string[]): Promise<number> {
  const { positionals } = readArguments(args, {});
  const shell = SHELLS.find((name) => name === positionals.join(" "));
  if (!shell) throw usageError(`curldown completion takes one of ${SHELLS.join(", ")}.`);
  const help = { name: "help", summary: "show a command's help", flags: [], operands: Object.keys(TOPICS) };
  printOut(SCRIPTS[shell]([...Object.entries(TOPICS).map(commandOf), help]));
  return 0;
}
