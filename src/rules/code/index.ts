import type { Rule } from "../rule.js";
import { deprecatedAdvice } from "./deprecated-advice.js";
import { exampleCompile } from "./example-compile.js";
import { exampleType } from "./example-type.js";
import { incompleteIndex } from "./incomplete-index.js";
import { invalidPrototype } from "./invalid-prototype.js";
import { misspeltSymbol } from "./misspelt-symbol.js";
import { optionType } from "./option-type.js";
import { returnValueMismatch } from "./return-value-mismatch.js";
import { swappedParameters } from "./swapped-parameters.js";
import { synopsisMismatch } from "./synopsis-mismatch.js";
import { undocumentedFunction } from "./undocumented-function.js";
import { unknownParameter } from "./unknown-parameter.js";
import { unmatchedSetting } from "./unmatched-setting.js";
import { unreadHeader } from "./unread-header.js";
import { unrelatedExample } from "./unrelated-example.js";
import { valueMismatch } from "./value-mismatch.js";
import { versionMismatch } from "./version-mismatch.js";
import { wrongInclude } from "./wrong-include.js";

export const CODE_RULES: readonly Rule[] = [
  synopsisMismatch,
  invalidPrototype,
  swappedParameters,
  returnValueMismatch,
  valueMismatch,
  undocumentedFunction,
  optionType,
  wrongInclude,
  unknownParameter,
  unrelatedExample,
  exampleType,
  exampleCompile,
  misspeltSymbol,
  versionMismatch,
  deprecatedAdvice,
  incompleteIndex,
  unmatchedSetting,
  unreadHeader,
];
