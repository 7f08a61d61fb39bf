import { CD2NROFF_RULES } from "./cd2nroff/index.js";
import { CODE_RULES } from "./code/index.js";
import { HEADER_RULES } from "./header/index.js";
import { IDENTITY_RULES } from "./identity/index.js";
import { MARKDOWN_RULES } from "./markdown/index.js";
import { OPTIONS_RULES } from "./options/index.js";
import { PROSE_RULES } from "./prose/index.js";
import { REFERENCES_RULES } from "./references/index.js";
import { ROFF_RULES } from "./roff/index.js";
import type { Rule } from "./rule.js";
import { STRUCTURE_RULES } from "./structure/index.js";

/** In the order of docs/rules.md. */
export const ALL_RULES: readonly Rule[] = [
  ...HEADER_RULES,
  ...IDENTITY_RULES,
  ...REFERENCES_RULES,
  ...STRUCTURE_RULES,
  ...MARKDOWN_RULES,
  ...ROFF_RULES,
  ...PROSE_RULES,
  ...CODE_RULES,
  ...CD2NROFF_RULES,
  ...OPTIONS_RULES,
];
