import { lstatSync, mkdirSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { UserError } from "../base/user-error.js";
import { pageNameOf } from "../import/header.js";
import { type ImportSettings, importPage } from "../import/import-page.js";
import type { Remark } from "../read/roff/log.js";
import { oneLine } from "../render/printable.js";
import { count } from "../report/count.js";
import { withFile } from "../system/errors.js";
import { writeAtomically, writeNew } from "../system/files.js";
import { readArguments, usageError } from "./arguments.js";
import { printNote, withProgress } from "./console.js";
import { findInputs, type Input, readInput } from "./import-inputs.js";

const FLAGS = {
  out: { type: "string" },
  force: { type: "boolean" },
  copyright: { type: "string" },
  license: { type: "string" },
  source: { type: "string" },
} as const;

interface Settings extends ImportSettings {
  out?: string | undefined;
  force?: boolean | undefined;
}

type Outcome = "whole" | "faulty" | "refused" | "alias" | "other" | "failed";

/** One run of the command. A page that fails does not stop the others. */
class ImportRun {
  /** Printed at the end, so that they do not run into the progress line. */
  readonly messages: string[] = [];
  /** What holds for many pages is said once, below the totals. */
  readonly advice = new Set<string>();
  /** For each file written, the page that it came from. */
  private readonly origins = new Map<string, string>();

  constructor(private readonly settings: Settings) {}

  importOne(input: Input): Outcome {
    try {
      return this.convert(input);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.messages.push(oneLine(`curldown: ${error.message}`));
      return "failed";
    }
  }

  private convert({ path, isNamed, linkTarget }: Input): Outcome {
    const say = ({ line, severity, message }: Remark): void => {
      this.messages.push(oneLine(`${path}:${line}: ${severity}: ${message}`));
    };
    const result =
      linkTarget === undefined
        ? importPage(basename(path), readInput(path), this.settings)
        : { kind: "alias" as const, target: linkTarget, line: 1 };
    if (result.kind === "alias") {
      say({
        line: result.line,
        severity: "notice",
        message: `An alias of ${result.target}, so no page is written.`,
      });
      return "alias";
    }
    if (result.kind === "refused") {
      const isError = isNamed || result.isManPage;
      say({ ...result, severity: isError ? "error" : "notice" });
      return isError ? "refused" : "other";
    }
    const folder = this.settings.out?.replaceAll("{section}", result.section) ?? dirname(path);
    this.write(join(folder, `${pageNameOf(basename(path))}.md`), result.markdown, path);
    result.remarks.forEach(say);
    this.advice.add("The date and the manual's name in .TH are not kept.");
    if (!result.hasLegalLines)
      this.advice.add(
        "Where a page has no copyright line or licence, --copyright and --license can supply them.",
      );
    if (!result.suitsCd2nroff)
      this.advice.add(
        "Unless you build with cd2nroff, put `cd2nroff: false` in .curldown.yml before curldown check.",
      );
    return result.remarks.some(({ severity }) => severity === "error") ? "faulty" : "whole";
  }

  private write(target: string, markdown: string, origin: string): void {
    const other = this.origins.get(resolve(target));
    if (other !== undefined) {
      const remedy = "Import it into another folder, as with --out 'man{section}'.";
      throw new UserError(`${origin} is not imported, because ${other} became ${target}. ${remedy}`);
    }
    withFile("create", dirname(target), () => mkdirSync(dirname(target), { recursive: true }));
    const exists =
      withFile("write", target, () => lstatSync(target, { throwIfNoEntry: false })) !== undefined;
    if (exists && !this.settings.force) {
      throw new UserError(
        `${origin} is not imported, because ${target} exists. Use --force to overwrite it.`,
      );
    }
    withFile("write", target, () => (exists ? writeAtomically : writeNew)(target, markdown));
    this.origins.set(resolve(target), origin);
  }
}

function summary(outcomes: readonly Outcome[]): string {
  const total = (...kinds: Outcome[]): number => outcomes.filter((outcome) => kinds.includes(outcome)).length;
  const written = total("whole", "faulty");
  const sentences: [number, string][] = [
    [1, `Imported ${count(written, "page")}${written > 0 ? `, ${total("whole")} with every word` : ""}.`],
    [total("faulty"), `To mend: ${total("faulty")}.`],
    [total("refused", "failed"), `Not imported: ${total("refused", "failed")}.`],
    [total("alias"), `Aliases: ${total("alias")}.`],
  ];
  return sentences.flatMap(([number, sentence]) => (number > 0 ? sentence : [])).join(" ");
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = readArguments(args, FLAGS);
  if (positionals.length === 0) throw usageError("curldown import takes the files or folders to import.");
  for (const [flag, value] of Object.entries(values)) {
    if (typeof value === "string" && value.trim() === "") throw usageError(`--${flag} cannot be empty.`);
  }
  const inputs = findInputs(positionals);
  if (inputs.length === 0) {
    throw new UserError(
      "No man pages found. In a folder, they are the files named like NAME.3 or NAME.3.gz.",
    );
  }
  const importRun = new ImportRun(values);
  const outcomes = Array.from(withProgress("Importing", inputs.length, inputs), (input) =>
    importRun.importOne(input),
  );
  printNote([...importRun.messages, summary(outcomes), ...importRun.advice].join("\n"));
  if (outcomes.includes("failed")) return 2;
  return outcomes.includes("faulty") || outcomes.includes("refused") ? 1 : 0;
}
