import type { Rule } from "../rule.js";
import { doubledWord } from "./doubled-word.js";
import { roffLeftover } from "./roff-leftover.js";
import { templateLeftover } from "./template-leftover.js";
import { wrongArticle } from "./wrong-article.js";

export const PROSE_RULES: readonly Rule[] = [roffLeftover, templateLeftover, doubledWord, wrongArticle];
