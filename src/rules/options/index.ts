import type { Rule } from "../rule.js";
import { duplicateOption } from "./duplicate-option.js";
import { manualIndex } from "./manual-index.js";
import { optionHeader } from "./option-header.js";
import { optionHelp } from "./option-help.js";
import { optionNameMismatch } from "./option-name-mismatch.js";
import { optionVersion } from "./option-version.js";
import { spoiledBody } from "./spoiled-body.js";
import { unknownOption } from "./unknown-option.js";

export const OPTIONS_RULES: readonly Rule[] = [
  optionHeader,
  spoiledBody,
  unknownOption,
  duplicateOption,
  optionNameMismatch,
  optionHelp,
  manualIndex,
  optionVersion,
];
