import type { Rule } from "../rule.js";
import { deprecatedAdvice } from "./deprecated-advice.js";
import { exampleCompile } from "./example-compile.js";
import { exampleType } from "./example-type.js";
import { incompleteIndex } from "./incomplete-index.js";
import { misspeltSymbol } from "./misspelt-symbol.js";
import { optionType } from "./option-type.js";
import { synopsisMismatch } from "./synopsis-mismatch.js";
import { unknownParameter } from "./unknown-parameter.js";
import { unmatchedSetting } from "./unmatched-setting.js";
import { unrelatedExample } from "./unrelated-example.js";
import { versionMismatch } from "./version-mismatch.js";
import { wrongInclude } from "./wrong-include.js";

export const CODE_RULES: readonly Rule[] = [
  synopsisMismatch,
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
];
