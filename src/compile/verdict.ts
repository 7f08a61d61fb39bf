import { isCapitalised } from "../facts/c/tokens.js";
import { quote } from "../rules/machinery/wording.js";
import type { Problem } from "../rules/rule.js";
import type { Diagnostic } from "./diagnostics.js";
import type { Example } from "./examples.js";
import { lineNumbered } from "./program.js";

/** What is wrong with an example, or why the compiler could not tell. */
export type Verdict = { problems: Problem[] } | { passedOver: string };

/** What is known of the names that an example uses and does not declare. */
export interface Surroundings {
  /** Whether an earlier example on the page has it. */
  isOnPage(name: string): boolean;
  /** Whether it starts as the library's own names do. */
  isLibraryName(name: string): boolean;
}

export const FRAGMENT = "a fragment that does not compile by itself";

/** Older compilers only warn of these, and newer ones refuse them. */
const TYPE_WARNINGS = /^(?:incompatible-(?:function-)?pointer-types|int-conversion)$/;
const FORMAT_WARNINGS = /^format(?:-extra-args|-insufficient-args|-invalid-specifier)?$/;
const UNDECLARED =
  /^'\w+' undeclared|^use of undeclared identifier|^implicit declaration of function|^call to undeclared/;
const UNKNOWN_TYPE =
  /^unknown type name|incomplete type|undefined type|storage size of|incomplete definition/;
const CLASH = /^(?:conflicting types|redefinition|redeclaration|static declaration)|redeclared as/;
/** What comes of putting loose lines in a function. */
const OUT_OF_PLACE =
  /^expected|^stray|not (?:with)?in (?:a )?(?:loop|switch)|label|^missing terminating|should return a value/;

const nameIn = ({ message }: Diagnostic): string => /'(\w+)'/.exec(message)?.[1] ?? "";
const isCall = ({ option }: Diagnostic): boolean => option === "implicit-function-declaration";

function obstacleIn(
  errors: readonly Diagnostic[],
  example: Example,
  around: Surroundings,
): string | undefined {
  for (const error of errors) {
    const { message, place } = error;
    const missing = /^(\S+): No such file|^'(.+)' file not found/.exec(message);
    if (missing)
      return `the compiler cannot find ${quote(missing[1] ?? missing[2] ?? "")}; add its folder to CFLAGS with -I`;
    if (!place)
      return `its headers do not compile: ${quote(message)}; set CFLAGS as the project's build does`;
    if (CLASH.test(message) && error.citesOtherFile) return "it declares a name that a header has too";
    const isElided = /\.\.\.|…/.test(lineNumbered(example, place.line)?.text.replace(/"[^"]*"/g, "") ?? "");
    const isFragment = example.shape !== "functions";
    const lacksType =
      UNKNOWN_TYPE.test(message) && (isFragment || around.isOnPage(message.match(/\w+(?=')/g)?.at(-1) ?? ""));
    if (isElided || lacksType || (isFragment && OUT_OF_PLACE.test(message))) return FRAGMENT;
  }
  return undefined;
}

export function verdictOn(
  example: Example,
  diagnostics: readonly Diagnostic[],
  around: Surroundings,
): Verdict {
  const errors = diagnostics.filter(({ isError, option }) => isError && !option);
  const passedOver = obstacleIn(errors, example, around);
  if (passedOver) return { passedOver };

  // An example may call the reader's own functions, and a fragment may use the reader's variables.
  const isLeftToReader = (diagnostic: Diagnostic): boolean => {
    if (!UNDECLARED.test(diagnostic.message)) return false;
    const name = nameIn(diagnostic);
    if (around.isOnPage(name)) return true;
    if (isCall(diagnostic)) return !around.isLibraryName(name);
    return example.shape !== "functions" && !(isCapitalised(name) && around.isLibraryName(name));
  };
  // The compiler guesses such a name's type, so nothing else that it says of that line can be trusted.
  const unsure = new Set(diagnostics.filter(isLeftToReader).map(({ place }) => place?.line));
  const reported = new Set<number>();
  const problems = diagnostics.flatMap((diagnostic): Problem[] => {
    const { message, option = "", place } = diagnostic;
    const isFormat = FORMAT_WARNINGS.test(option);
    const counts =
      errors.includes(diagnostic) || isFormat || isCall(diagnostic) || TYPE_WARNINGS.test(option);
    const source = place && lineNumbered(example, place.line);
    if (!counts || !place || !source || unsure.has(place.line) || reported.has(place.line)) return [];
    reported.add(place.line);
    const said = message.replace(/'([^']+)'|[`<&*\\[\]]/g, (mark, code?: string) => quote(code ?? mark));
    return [
      {
        line: source.line,
        column: source.column + Math.min(place.column - 1, source.text.length),
        severity: isFormat ? "warning" : undefined,
        message: `The compiler says: ${said}${said.endsWith("?") ? "" : "."}`,
      },
    ];
  });
  return { problems };
}
