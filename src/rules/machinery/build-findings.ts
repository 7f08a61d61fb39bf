import type { ParsedPage } from "../../document/page.js";
import { emptyPlaceholder } from "../header/empty-placeholder.js";
import { invalidVersion } from "../header/invalid-version.js";
import { legacyEncoding } from "../header/legacy-encoding.js";
import { unknownBackend, unknownProtocol } from "../header/unknown-name.js";
import { manualIndex } from "../options/manual-index.js";
import { optionHeader } from "../options/option-header.js";
import type { Finding, RuleOptions } from "../rule.js";
import { conflictMarker } from "../structure/conflict-marker.js";
import { runRules } from "./run-rules.js";

const BUILD_RULES = [
  conflictMarker,
  invalidVersion,
  unknownProtocol,
  unknownBackend,
  emptyPlaceholder,
  manualIndex,
  optionHeader,
  legacyEncoding,
];

/** What building must say about a page: why it cannot be rendered rightly, or that its encoding was guessed. */
export function buildFindings(page: ParsedPage, options: RuleOptions): Finding[] {
  return runRules(page, BUILD_RULES, options).filter(
    ({ blocksRendering, rule, severity }) =>
      blocksRendering || (rule === legacyEncoding.name && severity !== "error"),
  );
}
