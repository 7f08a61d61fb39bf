import type { Rule } from "../rule.js";
import { duplicateTitle } from "./duplicate-title.js";
import { lostName } from "./lost-name.js";
import { malformedName } from "./malformed-name.js";
import { nameMismatch } from "./name-mismatch.js";
import { outputInTheWay } from "./output-in-the-way.js";
import { titleMismatch } from "./title-mismatch.js";
import { unreadableName } from "./unreadable-name.js";
import { unusableAlias } from "./unusable-alias.js";

export const IDENTITY_RULES: readonly Rule[] = [
  titleMismatch,
  nameMismatch,
  unreadableName,
  malformedName,
  lostName,
  duplicateTitle,
  unusableAlias,
  outputInTheWay,
];
