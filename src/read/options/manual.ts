import { addTo } from "../../base/multimap.js";
import { readSource, tooLong } from "../../document/budget.js";
import { CONFLICT_MESSAGE, conflictLines } from "../../document/conflicts.js";
import { MAX_PAGE_BYTES, PageError } from "../../document/fault.js";
import { missingHeader } from "../../document/header.js";
import { type Page, stemOf } from "../../document/page.js";
import type { Reader } from "../../document/reader.js";
import { type NameLine, readNameLine } from "../../document/references.js";
import { decode, linesOf, type Source } from "../../document/source.js";
import { fileNameOf, folderOf, isMarkdown, joinPath } from "../../snapshot/paths.js";
import type { Snapshot } from "../../snapshot/snapshot.js";
import { Option, type Value } from "./option.js";
import { type ManualConfig, type ManualSettings, settingsOf, UNNAMED } from "./settings.js";
import { readVersionTable, type VersionTable } from "./version-table.js";

export const INDEX_NAME = "mainpage.idx";
/** The index's line that stands for every option file. */
export const ALL_OPTIONS = "%options";

export const NO_EXACT_MANUAL =
  "An option manual has no exact style, so it gets the default one: managen's words, but not its bytes.";

/** One of a manual's files. It is checked and reviewed like a page, but only the index stands for a generated file. */
export interface Part extends Page {
  manual: Manual;
  role: "index" | "section" | "option";
  option: Option | undefined;
}

export type OptionPart = Part & { option: Option };

export function isPart<T extends Page>(page: T): page is T & Part {
  return "manual" in page;
}

export function isOptionPart(page: Page): page is OptionPart {
  return isPart(page) && page.option !== undefined;
}

function optionFault({ header, long, strayLines }: Option, source: Source): PageError | undefined {
  if (header.closed && long !== "") return undefined;
  const lines = linesOf(source);
  const [conflict] = conflictLines(source, lines);
  if (conflict) return new PageError("conflict-marker", conflict, CONFLICT_MESSAGE);
  const message = header.closed
    ? "The header has no `Long`. Write `Long:` and the option's name, without its dashes."
    : "An option's file needs a header between two `---` lines. If this is a section, list it in `mainpage.idx`.";
  const slip = strayLines.find((line) => /^\s*lo/i.test(lines[line - 1] ?? ""));
  return new PageError("broken-header", slip ?? (header.closed ? header.endLine : header.line), message);
}

/** A command's manual: a folder with a file for each option and each section, and an index that orders them. */
export class Manual {
  readonly settings: ManualSettings;
  readonly index: Part;
  /** The index's lines, less comments. */
  readonly entries: Value[];
  /** By file name, listed in the index or not. */
  readonly sections = new Map<string, Part>();
  /** In the manual's order. */
  readonly options: OptionPart[] = [];
  /** In characters, of all its files. */
  readonly size: number;
  private readonly byName = new Map<string, OptionPart[]>();
  private knownGlobals: string[] | undefined;
  private table: { found: VersionTable | undefined } | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    readonly folder: string,
    config: ManualConfig,
    private readonly reader: Reader,
  ) {
    const indexPath = joinPath(folder, INDEX_NAME);
    const paths = snapshot.list(folder).filter((path) => folderOf(path) === folder && isMarkdown(path));
    snapshot.preload?.([indexPath, ...paths]);
    const indexFile = this.read(indexPath);
    this.entries = linesOf(indexFile.source)
      .map((text, index) => ({ text: text.trim(), line: index + 1 }))
      .filter(({ text }) => text !== "" && !text.startsWith("#"));
    const listed = new Set(this.entries.map(({ text }) => text));
    const isSection = (path: string): boolean =>
      listed.has(fileNameOf(path)) || fileNameOf(path).startsWith("_");

    const sectionFiles = paths
      .filter(isSection)
      .sort()
      .map((path) => this.read(path));
    const nameLine = sectionFiles.map(({ source }) => readNameLine(linesOf(source), 0)).find(Boolean);
    this.settings = settingsOf(snapshot, folder, nameLine?.names[0], config);
    this.index = this.part(indexFile, "index", undefined, nameLine);
    for (const file of sectionFiles) this.sections.set(fileNameOf(file.path), this.part(file, "section"));
    const byStem = (first: string, second: string): number => (stemOf(first) < stemOf(second) ? -1 : 1);
    for (const path of paths.filter((other) => !isSection(other)).sort(byStem)) this.addOption(path);
    const texts = this.parts.map(({ source }) => source.text);
    this.size = texts.reduce((sum, { length }) => sum + length, 0);
    // The files make one page, so together they have a page's limits.
    this.index.fault ??= tooLong(texts);
  }

  /** Without a name, nobody can tell which generated file is this manual's. */
  get isNamed(): boolean {
    return this.settings.command !== UNNAMED;
  }

  get parts(): Part[] {
    return [this.index, ...this.sections.values(), ...this.options];
  }

  /** What the index puts in the page, in its order. */
  get contents(): Part[] {
    const names = new Set(this.entries.map(({ text }) => text));
    return [...names].flatMap((name): Part[] | Part =>
      name === ALL_OPTIONS ? this.options : (this.sections.get(name) ?? []),
    );
  }

  /** The long names of the options whose `Scope` is global, in the order of whole file names. */
  get globals(): readonly string[] {
    this.knownGlobals ??= this.options
      .filter(({ option }) => option.text("Scope") === "global")
      .sort((first, second) => (first.path < second.path ? -1 : 1))
      .map(({ option }) => option.long);
    return this.knownGlobals;
  }

  get versionTable(): VersionTable | undefined {
    this.table ??= { found: readVersionTable(this.snapshot, this.folder) };
    return this.table.found;
  }

  /** Equal for two manuals in which an unchanged file has the same findings. */
  get signature(): string {
    const names = this.options.map(({ path, option }) => [path, option.long, option.text("Short")]);
    return JSON.stringify([
      this.settings.command,
      this.entries,
      [...this.sections.keys()],
      names,
      [...(this.versionTable?.rows ?? [])],
    ]);
  }

  /** `name` is `--long` or `-s`. More than one is a fault. */
  optionsNamed(name: string): readonly OptionPart[] {
    return this.byName.get(name) ?? [];
  }

  /** The option that a word on a command line selects. `--x`, `--no-x` and `--disable-x` are one switch. */
  optionMeantBy(word: string): OptionPart | undefined {
    const switched = /^--(?:no-)?(.*)/.exec(word)?.[1];
    const spellings = switched ? ["", "no-", "disable-"].map((prefix) => `--${prefix}${switched}`) : [];
    const name = [word, word.replace(/^--expand-/, "--"), ...spellings].find((each) => this.byName.has(each));
    return name === undefined ? undefined : this.optionsNamed(name)[0];
  }

  /** One of the manual's files with other content, as `fix` needs it. The manual stays as it is. */
  reread(part: Part, bytes: Uint8Array): Part {
    const source = decode(bytes);
    return this.part(
      { path: part.path, source, fault: undefined },
      part.role,
      part.option && new Option(linesOf(source)),
    );
  }

  private read(path: string): Pick<Page, "path" | "source" | "fault"> {
    const { source, limitFault } = readSource(this.snapshot.read(path, MAX_PAGE_BYTES));
    return { path, source: limitFault ? decode(new Uint8Array()) : source, fault: limitFault };
  }

  private addOption(path: string): void {
    const file = this.read(path);
    const option = new Option(linesOf(file.source));
    // MANPAGE.md or README.md describes the folder, and a page of its own may stand there too.
    const isOther = /^[A-Z]+$/.test(stemOf(path))
      ? !file.source.text.startsWith("---")
      : /^Title:/m.test(file.source.text) && option.long === "";
    if (isOther) return;
    const part = this.part(file, "option", option) as OptionPart;
    this.options.push(part);
    // While its header is broken, the file's name stands in, so that other files' references still hold.
    const short = option.text("Short");
    addTo(this.byName, `--${option.long || stemOf(path)}`, part);
    if (short) addTo(this.byName, `-${short}`, part);
  }

  private part(
    { path, source, fault }: Pick<Page, "path" | "source" | "fault">,
    role: Part["role"],
    option?: Option,
    nameLine?: NameLine,
  ): Part {
    const { command, version } = this.settings;
    return {
      path,
      reader: this.reader,
      source,
      header: option?.header ?? { ...missingHeader(), endLine: 0 },
      meta: {
        title: command,
        section: "1",
        source: `${command} ${version}`,
        volume: `${command} Manual`,
        project: command,
        addedIn: "",
        protocols: [],
        backends: [],
        seeAlso: [],
      },
      fault: fault ?? (option && optionFault(option, source)),
      outputStem: command,
      nameLine,
      manual: this,
      role,
      option,
    };
  }
}
