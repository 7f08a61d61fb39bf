import { addTo } from "../../base/multimap.js";
import type { SourceFile } from "../place.js";
import { Budget, Refusal } from "./budget.js";
import { type Scanned, scanFile } from "./directives.js";
import type { Macro } from "./macros.js";
import { MAX_TOKENS, Preprocessor } from "./preprocessor.js";
import { type Declared, type ReadStatement, readStatement } from "./source.js";
import { statementsIn } from "./statements.js";
import type { Range, SourceToken } from "./tokens.js";

/** All that a set of headers holds. */
export interface Contents extends Declared {
  /** Every definition in any branch. */
  macros: Map<string, Macro[]>;
  /** The definition that holds after all the headers. */
  definitionOf(name: string): Macro | undefined;
  typeMacros: ReadStatement["typeMacros"];
  /** The statements that could not be read, and the uses of unknown macros. */
  unreadable: SourceToken[][];
  /** The branches that no C compiler takes. */
  dead: Map<SourceFile, Range[]>;
  /** The headers that were given up, and why. */
  refused: Map<SourceFile, string>;
}

export interface Inclusions {
  included(from: SourceFile, path: string): SourceFile | undefined;
  reaches(from: SourceFile, target: SourceFile): boolean;
}

/** Of one name. Without a limit, each use of the name would cost as much as the header is long. */
export const MAX_FORMS = 32;
const MAX_TOTAL_TOKENS = 2_000_000;
const NONE: readonly never[] = [];
const STANDARD_TYPE = /^(?:\w+_t|FILE|bool|va_list|fd_set)$/;

export function isStandardType(name: string): boolean {
  return STANDARD_TYPE.test(name);
}

const newTotal = (): Budget =>
  new Budget(MAX_TOTAL_TOKENS, `past the limit of ${MAX_TOTAL_TOKENS} tokens for all headers`);

function scanAll(
  files: readonly SourceFile[],
  total: Budget,
  refused: Contents["refused"],
): Map<SourceFile, Scanned> {
  const scans = new Map<SourceFile, Scanned>();
  for (const file of files) {
    try {
      total.spend(0);
      const scanned = scanFile(file, MAX_TOKENS);
      total.spend(scanned.size);
      if (scanned.size > MAX_TOKENS) throw new Refusal(`longer than ${MAX_TOKENS} tokens`);
      scans.set(file, scanned);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refused.set(file, error.message);
    }
  }
  return scans;
}

/** `files` are read in their order, each with what it includes. */
export function readHeaders(files: readonly SourceFile[], inclusions: Inclusions): Contents {
  const refused: Contents["refused"] = new Map();
  const scans = scanAll(files, newTotal(), refused);
  const macros = new Map<string, Macro[]>();
  for (const scanned of scans.values()) {
    for (const macro of scanned.macros)
      if ((macros.get(macro.name)?.length ?? 0) < MAX_FORMS) addTo(macros, macro.name, macro);
  }
  const preprocessor = new Preprocessor(
    {
      included: (from, path) => scans.get(inclusions.included(from, path) as SourceFile),
      reaches: inclusions.reaches,
      macrosNamed: (name) => macros.get(name) ?? NONE,
    },
    newTotal(),
    refused,
  );
  const contents: Contents = {
    declarations: [],
    enumerations: [],
    macros,
    definitionOf: (name) => {
      const macro = preprocessor.finalDefinitionOf(name);
      return macro && !refused.has(macro.file) ? macro : undefined;
    },
    typeMacros: [],
    unreadable: [],
    dead: new Map([...scans].map(([file, { dead }]) => [file, dead])),
    refused,
  };

  const typedefs = new Set<string>();
  const knowledge = { isType: (name: string) => typedefs.has(name) || isStandardType(name), isTrusted: true };
  const total = new Budget(2 * MAX_TOTAL_TOKENS, "past the limit of work for all headers");
  const tangled = "too tangled, with braces that never close or conditions inside long declarations";
  const budgets = new Map(files.map((file) => [file, new Budget(2 * MAX_TOKENS, tangled, total)]));
  const budgetOf = ({ file }: SourceToken): Budget | undefined =>
    refused.has(file) ? undefined : budgets.get(file);
  for (const scanned of scans.values()) {
    if (preprocessor.hasRead(scanned.file)) continue;
    const tokens = preprocessor.preprocess(scanned);
    for (const statement of statementsIn(tokens, budgetOf, ({ file }, reason) => refused.set(file, reason))) {
      const read = readStatement(statement, knowledge);
      if (!read) {
        contents.unreadable.push(statement.tokens);
        continue;
      }
      for (const declaration of read.declarations) {
        contents.declarations.push(declaration);
        if (declaration.kind === "typedef") typedefs.add(declaration.realName ?? declaration.name);
      }
      for (const enumeration of read.enumerations) contents.enumerations.push(enumeration);
      for (const macro of read.typeMacros) contents.typeMacros.push(macro);
      for (const use of read.unknownMacros) if (use.length > 1) contents.unreadable.push(use);
    }
  }
  return refused.size === 0 ? contents : withoutRefused(contents);
}

/** Half a header would give false findings. */
function withoutRefused(contents: Contents): Contents {
  const isKept = ({ file }: { file: SourceFile }): boolean => !contents.refused.has(file);
  const macros = [...contents.macros].map(([name, forms]) => [name, forms.filter(isKept)] as const);
  return {
    ...contents,
    declarations: contents.declarations.filter(isKept),
    enumerations: contents.enumerations.filter(isKept),
    macros: new Map(macros.filter(([, forms]) => forms.length > 0)),
  };
}
