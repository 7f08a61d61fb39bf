import type { Rule } from "../rule.js";
import { missingReference } from "./missing-reference.js";
import { selfReference } from "./self-reference.js";
import { wrongSection } from "./wrong-section.js";

export const REFERENCES_RULES: readonly Rule[] = [missingReference, wrongSection, selfReference];
