import manifest from "../../package.json" with { type: "json" };
import { UserError } from "../base/user-error.js";
import { didYouMean } from "../rules/machinery/wording.js";
import { UsageError } from "./arguments.js";
import type { CommandName } from "./command-table.js";
import { printError, printOut } from "./console.js";
import { commandHelp, overview } from "./help.js";

/** Returns the exit status. */
type Command = (args: string[]) => Promise<number>;

/** Loaded on demand, so that each pays only for its own start-up. */
const COMMANDS: Record<CommandName, () => Promise<{ run: Command }>> = {
  init: () => import("./init.js"),
  build: () => import("./build.js"),
  check: () => import("./check.js"),
  fix: () => import("./fix.js"),
  explain: () => import("./explain.js"),
  show: () => import("./show.js"),
  diff: () => import("./diff.js"),
  new: () => import("./new.js"),
  import: () => import("./import.js"),
  completion: () => import("./completion.js"),
};

const isCommand = (name: string): name is CommandName => Object.hasOwn(COMMANDS, name);
const isHelpFlag = (arg: string): boolean => arg === "--help" || arg === "-h";

function notACommand(name: string): UserError {
  const hint = name.startsWith("-") ? "; options come after one" : "";
  return new UserError(
    `"${name}" is not a command${hint}.${didYouMean(name, Object.keys(COMMANDS))} See curldown --help.`,
  );
}

function helpOn(topic: string | undefined): string {
  if (topic === undefined || topic === "help" || topic.startsWith("-")) return overview();
  if (!isCommand(topic)) throw notACommand(topic);
  return commandHelp(topic);
}

async function runCommand(name: string, args: string[]): Promise<number> {
  if (!isCommand(name)) throw notACommand(name);
  try {
    return await (await COMMANDS[name]()).run(args);
  } catch (error) {
    throw error instanceof UsageError
      ? new UserError(`${error.message} See curldown ${name} --help.`)
      : error;
  }
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) throw new UserError(`Name a command.\n\n${overview()}`);
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (name === "help" || isHelpFlag(name)) printOut(helpOn(args[0]));
  else if (options.some(isHelpFlag)) printOut(helpOn(name));
  else if (name === "--version" || name === "-v") printOut(`curldown ${manifest.version}`);
  else return runCommand(name, args);
  return 0;
}

main(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error: unknown) => {
    printError(error);
    process.exitCode = 2;
  },
);
