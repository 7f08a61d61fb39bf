import type { Rule } from "../rule.js";
import { conflictMarker } from "./conflict-marker.js";
import { deadLink } from "./dead-link.js";
import { emptySection } from "./empty-section.js";
import { repeatedOption } from "./repeated-option.js";
import { repeatedSection } from "./repeated-section.js";
import { sectionOrder } from "./section-order.js";
import { typographicDash } from "./typographic-dash.js";
import { unclosedEmphasis } from "./unclosed-emphasis.js";
import { unclosedFence } from "./unclosed-fence.js";
import { unknownRule } from "./unknown-rule.js";
import { writtenSection } from "./written-section.js";

export const STRUCTURE_RULES: readonly Rule[] = [
  conflictMarker,
  unclosedFence,
  unclosedEmphasis,
  repeatedSection,
  emptySection,
  repeatedOption,
  typographicDash,
  deadLink,
  sectionOrder,
  writtenSection,
  unknownRule,
];
