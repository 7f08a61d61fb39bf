import { addTo } from "../base/multimap.js";
import { type DecorationTest, decorationTest, type Macro } from "./c/macros.js";
import { readDeclarations, type Scanned, scan } from "./c/source.js";
import { bareCode } from "./c/tokens.js";
import type { Declaration, Enumeration, Enumerator } from "./c/types.js";
import { type HeaderFile, IncludeGraph } from "./include-graph.js";
import type { Place, SourceFile } from "./place.js";

export type InFile<T> = T & { file: SourceFile };

export interface Constant extends InFile<Enumerator> {
  enumeration: InFile<Enumeration>;
}

/** Of one name. Without a limit, each use of the name would cost as much as the header is long. */
const MAX_FORMS = 32;
const NONE: readonly never[] = [];

/** `demo_` for `demo_open`. "" for a name without an underscore. */
export function familyOf(name: string): string {
  return name.slice(0, name.indexOf("_") + 1);
}

/** All that a project's headers declare. A name has several entries where `#if` gives it several forms. */
export class Headers {
  readonly includes: IncludeGraph;
  readonly decorationOf: DecorationTest;
  readonly declarations = new Map<string, InFile<Declaration>[]>();
  readonly macros = new Map<string, InFile<Macro>[]>();
  readonly constants = new Map<string, Constant>();
  readonly enumerations = new Map<string, InFile<Enumeration>>();
  /** For each family of names, a header that has some. */
  private readonly families = new Map<string, SourceFile>();
  private knownNames: Set<string> | undefined;
  private words: Set<string> | undefined;

  /** `isComplete` is false if some header was not read. */
  constructor(
    readonly files: readonly HeaderFile[],
    private readonly isComplete: boolean,
  ) {
    const scans = new Map<SourceFile, Scanned>(files.map((file) => [file, scan(file.text)]));
    for (const [file, { macros }] of scans) {
      for (const macro of macros) addTo(this.macros, macro.name, Object.assign(macro, { file }));
    }
    for (const forms of this.macros.values()) forms.length = Math.min(forms.length, MAX_FORMS);
    this.decorationOf = decorationTest((name) => this.macrosNamed(name));
    this.includes = new IncludeGraph(files);
    for (const [file, scanned] of scans) this.add(file, scanned);
    for (const forms of this.declarations.values()) forms.length = Math.min(forms.length, MAX_FORMS);
  }

  declarationsOf(name: string, kind: Declaration["kind"]): readonly InFile<Declaration>[] {
    const forms = this.declarations.get(name);
    if (forms?.length === 1) return forms[0]?.kind === kind ? forms : NONE;
    return forms?.filter((declaration) => declaration.kind === kind) ?? NONE;
  }

  macrosNamed(name: string): readonly InFile<Macro>[] {
    return this.macros.get(name) ?? NONE;
  }

  /** Where a name is declared or defined. */
  placesOf(name: string): readonly Place[] {
    const constant = this.constants.get(name);
    return constant ? [constant] : (this.declarations.get(name) ?? this.macrosNamed(name));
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
    if (this.placesOf(name).length > 0 || !this.isComplete || !this.includes.isClosed) return false;
    if (!this.words && !this.files.some(({ text }) => text.includes(name))) return true;
    this.words ??= new Set(this.files.flatMap(({ text }) => bareCode(text).match(/\w+/g) ?? []));
    return !this.words.has(name);
  }

  private add(file: SourceFile, scanned: Scanned): void {
    const { declarations, enumerations } = readDeclarations(scanned, this.decorationOf);
    const addFamily = (name: string): void => {
      const family = familyOf(name);
      if (family.length > 1 && !this.families.has(family)) this.families.set(family, file);
    };
    for (const declaration of declarations) {
      addTo(this.declarations, declaration.name, Object.assign(declaration, { file }));
      addFamily(declaration.name);
    }
    for (const read of enumerations) {
      const enumeration = Object.assign(read, { file });
      if (enumeration.name) this.enumerations.set(enumeration.name, enumeration);
      for (const { name, at, value } of enumeration.members) {
        this.constants.set(name, { name, at, value, file, enumeration });
      }
      addFamily(enumeration.members[0]?.name ?? "");
    }
  }
}
