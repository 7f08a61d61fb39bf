import { existsSync, lstatSync, mkdirSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { addTo } from "../base/multimap.js";
import { UserError } from "../base/user-error.js";
import type { Reference } from "../document/references.js";
import {
  foreignCompression,
  markdownNameOf,
  pageNameOf,
  sectionInName,
  speltSection,
} from "../import/file-names.js";
import { type Imported, type ImportSettings, importPage } from "../import/import-page.js";
import { scriptFinder } from "../read/curldown/project-script.js";
import { count } from "../report/count.js";
import { withFile } from "../system/errors.js";
import { writeAtomically, writeNew } from "../system/files.js";
import { FolderSnapshot } from "../system/folder-snapshot.js";
import { expandWildcards } from "../system/typed-paths.js";
import { readArguments, usageError } from "./arguments.js";
import { printNote, withProgress } from "./console.js";
import { type Alias, findAliases } from "./import-aliases.js";
import { findInputs, findTranslations, type Input, readInput } from "./import-inputs.js";
import { ImportLog } from "./import-log.js";
import { findRoot, toProjectPath } from "./root.js";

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
  readonly log = new ImportLog();
  /** What holds for many pages is said once, below the totals. */
  readonly advice = new Set<string>();
  /** For each file written, the page that it came from. */
  private readonly origins = new Map<string, string>();
  private readonly scripts = new Map<string, boolean>();
  private readonly namesByPage = new Map<Input, Reference[]>();
  /** For each page written, whether its header could take `Aliases`. */
  private readonly takesAliases = new Map<Input | undefined, boolean>();

  constructor(
    private readonly settings: Settings,
    private readonly aliases: ReadonlyMap<Input, Alias>,
    private readonly languages: ReadonlyMap<Input, string>,
  ) {
    for (const [{ path }, { page }] of aliases) {
      const alias = { name: pageNameOf(basename(path)), section: sectionInName(basename(path)) ?? "" };
      if (page) addTo(this.namesByPage, page, alias);
    }
  }

  importOne(input: Input): Outcome {
    if (this.aliases.has(input)) return "alias";
    try {
      return this.convert(input);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.log.fail(error.message);
      return "failed";
    }
  }

  /** For when the pages are written. */
  noteLostAliases(): void {
    for (const [{ path }, { target, line, page }] of this.aliases) {
      if (this.takesAliases.get(page)) continue;
      const reason = this.takesAliases.has(page) ? "cd2nroff has no `Aliases`" : "that page was not imported";
      const message = `An alias of ${target}. The name is not kept, because ${reason}.`;
      this.log.add(path, { line, severity: "notice", message });
    }
  }

  private convert(input: Input): Outcome {
    const { path, isNamed } = input;
    const compression = foreignCompression(path);
    if (compression) {
      const message = `Only gzip is unpacked, and this file is \`.${compression}\`. Unpack it, and import again.`;
      this.log.add(path, { line: 1, severity: "error", message });
      return "refused";
    }
    const aliases = this.namesByPage.get(input);
    const result = importPage(basename(path), readInput(path), {
      ...this.settings,
      aliases,
      hasScript: this.hasScript(path),
    });
    if (result.kind === "alias") {
      const message = `An alias of ${result.target}, so no page is written.`;
      this.log.add(path, { line: result.line, severity: "notice", message });
      return "alias";
    }
    if (result.kind === "refused") {
      const isError = isNamed || result.isManPage;
      this.log.add(path, { ...result, severity: isError ? "error" : "notice" });
      return isError ? "refused" : "other";
    }
    const name = markdownNameOf(basename(path), result.section);
    const out = this.settings.out?.replaceAll("{section}", speltSection(basename(path), result.section));
    const folder = out === undefined ? dirname(path) : join(out, this.languages.get(input) ?? "");
    this.write(join(folder, name), result.markdown, path);
    for (const remark of result.remarks) this.log.add(path, remark);
    this.takesAliases.set(input, !result.suitsCd2nroff);
    this.advise(result, resolve(folder) === resolve(dirname(path)), aliases !== undefined);
    return result.remarks.some(({ severity }) => severity === "error") ? "faulty" : "whole";
  }

  /** Whether the project that the page goes into has a cd2nroff, which would refuse the fields that it does not know. */
  private hasScript(origin: string): boolean {
    const folder = resolve(this.settings.out ?? dirname(origin));
    if (!this.scripts.has(folder)) {
      let existing = folder;
      while (!existsSync(existing) && dirname(existing) !== existing) existing = dirname(existing);
      const root = findRoot([relative(".", existing) || "."]);
      const page = toProjectPath(root, join(folder, "page.md"));
      this.scripts.set(folder, scriptFinder(new FolderSnapshot(root, [], undefined))(page) !== undefined);
    }
    return this.scripts.get(folder) ?? false;
  }

  private advise(page: Imported & { kind: "page" }, isBesideRoff: boolean, hasAliases: boolean): void {
    if (isBesideRoff)
      this.advice.add(
        "curldown build does not overwrite the old pages. Delete them, or build with --out DIR.",
      );
    else this.advice.add("From now on curldown checks the new pages, and not the old ones. Delete those.");
    if (!page.suitsCd2nroff) {
      if (hasAliases)
        this.advice.add("Build with --aliases, so that man finds each page under all its names.");
      return;
    }
    this.advice.add(
      "Pages of a project that builds with cd2nroff do not keep the date, the manual's name, or fonts in tags and code.",
    );
    if (!page.hasLegalLines)
      this.advice.add(
        "Where a page has no copyright line or licence, --copyright and --license can supply them.",
      );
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
  const { inputs, oddlyNamed } = findInputs(expandWildcards(positionals));
  if (inputs.length + oddlyNamed.length === 0) {
    throw new UserError(
      "No man pages found. In a folder, they are the files named like NAME.3 or NAME.3.gz.",
    );
  }
  const importRun = new ImportRun(values, findAliases(inputs), findTranslations(inputs));
  const outcomes = Array.from(withProgress("Importing", inputs.length, inputs), (input) =>
    importRun.importOne(input),
  );
  importRun.noteLostAliases();
  for (const path of oddlyNamed) {
    const message = `${basename(path)} reads like a man page, but is not named like one. To import it, name the file.`;
    importRun.log.add(path, { line: 1, severity: "notice", message });
  }
  printNote([...importRun.log.lines, summary(outcomes), ...importRun.advice].join("\n"));
  if (outcomes.includes("failed") || inputs.length === 0) return 2;
  return outcomes.includes("faulty") || outcomes.includes("refused") ? 1 : 0;
}
