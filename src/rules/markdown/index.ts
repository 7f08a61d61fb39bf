import type { Rule } from "../rule.js";
import { escapeInCode } from "./escape-in-code.js";
import { formulaStars } from "./formula-stars.js";
import { githubDiffers } from "./github-differs.js";
import { pandocLostText } from "./pandoc-lost-text.js";
import { unshownMarkup } from "./unshown-markup.js";

export const MARKDOWN_RULES: readonly Rule[] = [
  unshownMarkup,
  githubDiffers,
  escapeInCode,
  formulaStars,
  pandocLostText,
];
