import { addTo } from "../base/multimap.js";
import { isBuiltIn } from "./c/declarations.js";
import { bodyOf, type Macro } from "./c/macros.js";
import { type Contents, isStandardType, MAX_FORMS, readHeaders } from "./c/read-headers.js";
import { readCode, type Vocabulary } from "./c/source.js";
import { type CType, type Declaration, type Enumeration, type Enumerator, spell } from "./c/types.js";
import { Values } from "./c/values.js";
import { Gaps, type Unread } from "./gaps.js";
import { type HeaderFile, IncludeGraph, isHeaderFile } from "./include-graph.js";
import type { Place, SourceFile } from "./place.js";

export interface Constant extends Enumerator {
  enumeration: Enumeration;
}

const NONE: readonly never[] = [];

/** `demo_` for `demo_open`. "" for a name without an underscore. */
export function familyOf(name: string): string {
  return name.slice(0, name.indexOf("_") + 1);
}

function spellWhole(type: CType): string {
  const members = type.kind === "named" ? (type.members ?? []) : [];
  return `${spell(type)}{${members.map((one) => `${one.name} ${spellWhole(one.type)}`)}}`;
}

/** All that a project's headers declare. A name has several entries where `#if` gives it several forms. */
export class Headers implements Vocabulary {
  readonly declarations = new Map<string, Declaration[]>();
  readonly macros: ReadonlyMap<string, readonly Macro[]>;
  readonly constants = new Map<string, Constant>();
  readonly enumerations = new Map<string, Enumeration>();
  /** For each family of names, a header that has some. */
  private readonly families = new Map<string, SourceFile>();
  private readonly views = new Map<string, Headers>();
  private knownNames: Set<string> | undefined;
  private knownValues: Values | undefined;
  private knownGaps: Gaps | undefined;
  private knownConflictingFiles: Set<SourceFile> | undefined;

  /** `isComplete` is false if some header was not read. */
  static read(files: readonly HeaderFile[], isComplete: boolean): Headers {
    const graph = new IncludeGraph(files);
    const contents = readHeaders(graph.inReadingOrder(), {
      included: (from, path) => (isHeaderFile(from) ? from.includes.get(path) : undefined),
      reaches: (from, target) => graph.reaches(from, target),
    });
    return new Headers(files, graph, contents, isComplete && contents.refused.size === 0);
  }

  /** Where a name is declared both in and out of `preferred`, only the first count. */
  private constructor(
    readonly files: readonly HeaderFile[],
    readonly includes: IncludeGraph,
    private readonly contents: Contents,
    private readonly isComplete: boolean,
    preferred?: ReadonlySet<SourceFile>,
  ) {
    const narrowed = <T extends { file: SourceFile }>(forms: T[]): T[] => {
      const own = forms.filter(({ file }) => preferred?.has(file));
      return own.length > 0 ? own : forms;
    };
    for (const declaration of contents.declarations) {
      this.add(declaration);
      if (declaration.realName) this.add({ ...declaration, name: declaration.realName });
    }
    this.macros = preferred
      ? new Map([...contents.macros].map(([name, forms]) => [name, narrowed(forms)]))
      : contents.macros;
    if (preferred)
      for (const [name, forms] of this.declarations) this.declarations.set(name, narrowed(forms));
    this.addTypeMacros();
    const { enumerations } = contents;
    // The last of a name is the one that stays.
    for (const enumeration of enumerations) this.addEnumeration(enumeration);
    for (const enumeration of preferred ? enumerations : []) {
      if (preferred?.has(enumeration.file)) this.addEnumeration(enumeration);
    }
  }

  /** The headers that were given up as too costly to read, and why. */
  get refused(): ReadonlyMap<SourceFile, string> {
    return this.contents.refused;
  }

  /** The headers as a program sees them that includes `entries`: of two that declare a name, the one in its reach. */
  seenFrom(entries: readonly SourceFile[]): Headers {
    const inReach = [...this.conflictingFiles].filter((file) =>
      entries.some((entry) => this.includes.reaches(entry, file)),
    );
    if (inReach.length === 0 || inReach.length === this.conflictingFiles.size) return this;
    const key = inReach.map(({ path }) => path).join("\0");
    let view = this.views.get(key);
    if (!view && this.views.size < MAX_FORMS) {
      view = new Headers(this.files, this.includes, this.contents, this.isComplete, new Set(inReach));
      this.views.set(key, view);
    }
    return view ?? this;
  }

  declarationsOf(name: string, kind: Declaration["kind"]): readonly Declaration[] {
    const forms = this.declarations.get(name);
    if (forms?.length === 1) return forms[0]?.kind === kind ? forms : NONE;
    return forms?.filter((declaration) => declaration.kind === kind) ?? NONE;
  }

  macrosNamed(name: string): readonly Macro[] {
    return this.macros.get(name) ?? NONE;
  }

  definitionOf(name: string): Macro | undefined {
    const forms = this.macros.get(name);
    const final = forms && this.contents.definitionOf(name);
    return final && (forms.includes(final) ? final : forms[0]);
  }

  /** Whether a word names a type: a built-in one, a usual one of the system's, or one of the headers'. */
  isType(name: string): boolean {
    return isStandardType(name) || isBuiltIn(name) || this.declarationsOf(name, "typedef").length > 0;
  }

  /** Where a name is declared or defined. */
  placesOf(name: string): readonly Place[] {
    const constant = this.constants.get(name);
    return constant ? [constant] : (this.declarations.get(name) ?? this.macrosNamed(name));
  }

  /** The number that a macro or an enumerator stands for, in each branch. Undefined unless all can be computed. */
  valuesOf(name: string): bigint[] | undefined {
    this.knownValues ??= new Values({
      macrosNamed: (one) => this.macrosNamed(one),
      enumerationOf: (one) => this.constants.get(one)?.enumeration,
    });
    return this.knownValues.of(name);
  }

  /** One form of each function in a public header, under the name that it is written with. */
  get publicFunctions(): Declaration[] {
    return [...this.declarations.values()].flatMap((forms) => {
      const own = forms.filter(
        ({ kind, name, realName, file }) =>
          kind === "function" && name !== realName && isHeaderFile(file) && file.isPublic,
      );
      const isDeprecated = own.some((one) => one.isDeprecated);
      return own[0] ? { ...own[0], isDeprecated, isStatic: own.every(({ isStatic }) => isStatic) } : [];
    });
  }

  /** What a constant's deprecation message says to use: `DEPRECATED(1.2, "Use OTHER")`. */
  successorOf(name: string): string | undefined {
    const constant = this.constants.get(name);
    const text = constant?.file.text.slice(constant.at, constant.at + 300) ?? "";
    return /^[^")]*"Use (\w+)/.exec(text)?.[1];
  }

  /** Of functions, types, constants and macros. A struct's is its bare tag. */
  get names(): ReadonlySet<string> {
    if (this.knownNames) return this.knownNames;
    this.knownNames = new Set(this.constants.keys());
    for (const name of this.declarations.keys()) this.knownNames.add(name.slice(name.indexOf(" ") + 1));
    for (const name of this.macros.keys()) this.knownNames.add(name);
    return this.knownNames;
  }

  /** Such as `demo_` and `DEMOOPT_`. */
  get familyNames(): string[] {
    return [...this.families.keys()].filter((family) => !family.includes(" "));
  }

  /** A header that declares names which start as this one does. */
  homeOf(name: string): SourceFile | undefined {
    return this.families.get(familyOf(name));
  }

  /** True only if the word is nowhere in the code, not even in a declaration that cannot be read. */
  surelyLacks(name: string): boolean {
    if (this.names.has(name) || this.declarations.has(name) || !this.isComplete) return false;
    const isLikeFunction = /[a-z]/.test(name) && !/_t$|\d$/.test(name);
    if (!(isLikeFunction ? this.includes.hasAllFunctions : this.includes.isClosed)) return false;
    return this.gaps.whyUnread(name) === undefined;
  }

  /** For a name that is in a header's code, but of which no declaration was read. */
  whyUnread(name: string): Unread | undefined {
    return this.declarations.has(name) || this.constants.has(name) ? undefined : this.gaps.whyUnread(name);
  }

  private get gaps(): Gaps {
    this.knownGaps ??= new Gaps(this.files, this.contents);
    return this.knownGaps;
  }

  /** The headers that declare or define something otherwise than one that no program includes with them. */
  private get conflictingFiles(): ReadonlySet<SourceFile> {
    if (this.knownConflictingFiles) return this.knownConflictingFiles;
    const conflicting = new Set<SourceFile>();
    const note = <T extends { file: SourceFile }>(
      forms: readonly T[],
      spelling: (form: T) => string,
    ): void => {
      const [first] = forms;
      for (const other of forms) {
        if (!first || other.file === first.file || spelling(other) === spelling(first)) continue;
        if (this.includes.reaches(first.file, other.file) || this.includes.reaches(other.file, first.file))
          continue;
        for (const { file } of forms) conflicting.add(file);
      }
    };
    for (const forms of this.declarations.values())
      if (forms.length > 1) note(forms, ({ type }) => spellWhole(type));
    for (const forms of this.macros.values()) if (forms.length > 1) note(forms, bodyOf);
    for (const enumeration of this.contents.enumerations) {
      const last = this.enumerations.get(enumeration.name) ?? enumeration;
      note([enumeration, last], ({ members }) => members.map(({ name }) => name).join());
    }
    this.knownConflictingFiles = conflicting;
    return conflicting;
  }

  private add(declaration: Declaration): void {
    const { name, kind, file, type } = declaration;
    const forms = this.declarations.get(name) ?? NONE;
    if (forms.length >= MAX_FORMS) return;
    const spelling = forms.length > 0 ? spellWhole(type) : "";
    const same = forms.find(
      (one) => one.file === file && one.kind === kind && spellWhole(one.type) === spelling,
    );
    if (same) same.isDeprecated ||= declaration.isDeprecated;
    else addTo(this.declarations, name, declaration);
    this.addFamily(name, file);
  }

  /** A macro that is used as a type is a typedef in all but name, with a form for each of its definitions. */
  private addTypeMacros(): void {
    const used = new Map<string, Map<string, CType>>();
    for (const { name, type } of this.contents.typeMacros) {
      if (!this.declarations.has(name)) used.set(name, (used.get(name) ?? new Map()).set(spell(type), type));
    }
    for (const [name, types] of used) {
      const macros = this.macrosNamed(name);
      const written = macros.map((macro) =>
        macro.body.length > 200 ? undefined : readCode(`${bodyOf(macro)} name`).declarations[0]?.type,
      );
      macros.forEach(({ file, at }, index) => {
        const own = written[index];
        // A name that is pasted together is known only from its uses.
        for (const type of own && !macros[index]?.body.includes("(") ? [own] : types.values()) {
          this.add({ kind: "typedef", name, nameAt: at, file, type, at, end: at });
        }
      });
    }
  }

  private addEnumeration(enumeration: Enumeration): void {
    if (enumeration.name) this.enumerations.set(enumeration.name, enumeration);
    for (const { name, at, value, file } of enumeration.members) {
      this.constants.set(name, { name, at, value, file, enumeration });
    }
    this.addFamily(enumeration.members[0]?.name ?? "", enumeration.file);
  }

  private addFamily(name: string, file: SourceFile): void {
    const family = familyOf(name);
    const known = this.families.get(family);
    // What the headers bring in from elsewhere is not the library's to have or to lack.
    if (family.length < 2 || (isHeaderFile(file) && file.isForeign)) return;
    if (!known || file.path < known.path) this.families.set(family, file);
  }
}
