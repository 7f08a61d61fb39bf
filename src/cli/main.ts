import manifest from "../../package.json" with { type: "json" };
import { UserError } from "../base/user-error.js";
import { didYouMean } from "../rules/machinery/wording.js";
import { printError, printOut } from "./console.js";
import { HELP } from "./help.js";

/** Returns the exit status. */
type Command = (args: string[]) => Promise<number>;

/** Loaded on demand, so that each pays only for its own start-up. */
const COMMANDS = new Map<string, () => Promise<{ run: Command }>>([
  ["build", () => import("./build.js")],
  ["check", () => import("./check.js")],
  ["fix", () => import("./fix.js")],
  ["diff", () => import("./diff.js")],
  ["show", () => import("./show.js")],
  ["new", () => import("./new.js")],
  ["import", () => import("./import.js")],
]);

async function main([name, ...args]: string[]): Promise<number> {
  const options = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (name === "help" || [name, ...options].some((arg) => arg === "--help" || arg === "-h")) printOut(HELP);
  else if (name === "--version" || name === "-v") printOut(`curldown ${manifest.version}`);
  else if (name === undefined) throw new UserError(`Name a command.\n\n${HELP}`);
  else {
    const load = COMMANDS.get(name);
    if (!load) {
      throw new UserError(
        `"${name}" is not a command${name.startsWith("-") ? "; options come after one" : ""}.${didYouMean(name, COMMANDS.keys())} See curldown --help.`,
      );
    }
    return (await load()).run(args);
  }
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
