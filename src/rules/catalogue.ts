import { doubleSpace } from "./cd2nroff/double-space.js";
import { cd2nroffHeader } from "./cd2nroff/header.js";
import { cd2nroffHyphen } from "./cd2nroff/hyphen.js";
import { cd2nroffLook } from "./cd2nroff/look.js";
import { cd2nroffLostText } from "./cd2nroff/lost-text.js";
import { cd2nroffMarkdown } from "./cd2nroff/markdown.js";
import { unescapedAngle } from "./cd2nroff/unescaped-angle.js";
import { allWithOthers } from "./header/all-with-others.js";
import { backendsWithoutTls } from "./header/backends-without-tls.js";
import { duplicateEntry } from "./header/duplicate-entry.js";
import { duplicateField } from "./header/duplicate-field.js";
import { emptyPlaceholder } from "./header/empty-placeholder.js";
import { brokenHeader, pageLimit } from "./header/faults.js";
import { invalidVersion } from "./header/invalid-version.js";
import { legacyEncoding } from "./header/legacy-encoding.js";
import { missingField } from "./header/missing-field.js";
import { outputCollision } from "./header/output-collision.js";
import { textAboveHeader } from "./header/text-above-header.js";
import { tlsWithoutBackends } from "./header/tls-without-backends.js";
import { unknownField } from "./header/unknown-field.js";
import { unknownBackend, unknownProtocol } from "./header/unknown-name.js";
import { unknownPlaceholder } from "./header/unknown-placeholder.js";
import { duplicateTitle } from "./identity/duplicate-title.js";
import { nameMismatch } from "./identity/name-mismatch.js";
import { titleMismatch } from "./identity/title-mismatch.js";
import { unreadableName } from "./identity/unreadable-name.js";
import { escapeInCode } from "./markdown/escape-in-code.js";
import { githubDiffers } from "./markdown/github-differs.js";
import { unshownMarkup } from "./markdown/unshown-markup.js";
import { missingReference } from "./references/missing-reference.js";
import { selfReference } from "./references/self-reference.js";
import { wrongSection } from "./references/wrong-section.js";
import type { Rule } from "./rule.js";
import { conflictMarker } from "./structure/conflict-marker.js";
import { repeatedSection } from "./structure/repeated-section.js";
import { sectionOrder } from "./structure/section-order.js";
import { unclosedEmphasis } from "./structure/unclosed-emphasis.js";
import { unclosedFence } from "./structure/unclosed-fence.js";
import { unknownRule } from "./structure/unknown-rule.js";
import { writtenSection } from "./structure/written-section.js";

/** In the order of docs/rules.md. */
export const ALL_RULES: readonly Rule[] = [
  brokenHeader,
  pageLimit,
  conflictMarker,
  outputCollision,
  missingField,
  unknownField,
  duplicateField,
  duplicateEntry,
  invalidVersion,
  unknownProtocol,
  unknownBackend,
  allWithOthers,
  tlsWithoutBackends,
  backendsWithoutTls,
  emptyPlaceholder,
  unknownPlaceholder,
  legacyEncoding,
  textAboveHeader,
  titleMismatch,
  nameMismatch,
  unreadableName,
  duplicateTitle,
  missingReference,
  wrongSection,
  selfReference,
  unclosedFence,
  unclosedEmphasis,
  repeatedSection,
  sectionOrder,
  writtenSection,
  unknownRule,
  unshownMarkup,
  githubDiffers,
  escapeInCode,
  cd2nroffHeader,
  unescapedAngle,
  doubleSpace,
  cd2nroffLostText,
  cd2nroffMarkdown,
  cd2nroffLook,
  cd2nroffHyphen,
];
