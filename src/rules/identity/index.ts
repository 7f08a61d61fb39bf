import type { Rule } from "../rule.js";
import { duplicateTitle } from "./duplicate-title.js";
import { malformedName } from "./malformed-name.js";
import { nameMismatch } from "./name-mismatch.js";
import { titleMismatch } from "./title-mismatch.js";
import { unreadableName } from "./unreadable-name.js";

export const IDENTITY_RULES: readonly Rule[] = [
  titleMismatch,
  nameMismatch,
  unreadableName,
  malformedName,
  duplicateTitle,
];
