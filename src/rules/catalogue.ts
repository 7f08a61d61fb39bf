import { doubleSpace } from "./cd2nroff/double-space.js";
import { cd2nroffHeader } from "./cd2nroff/header.js";
import { cd2nroffHyphen } from "./cd2nroff/hyphen.js";
import { cd2nroffLook } from "./cd2nroff/look.js";
import { cd2nroffLostText } from "./cd2nroff/lost-text.js";
import { cd2nroffMarkdown } from "./cd2nroff/markdown.js";
import { unescapedAngle } from "./cd2nroff/unescaped-angle.js";
import { deprecatedAdvice } from "./code/deprecated-advice.js";
import { exampleType } from "./code/example-type.js";
import { incompleteIndex } from "./code/incomplete-index.js";
import { misspeltSymbol } from "./code/misspelt-symbol.js";
import { optionType } from "./code/option-type.js";
import { synopsisMismatch } from "./code/synopsis-mismatch.js";
import { unknownParameter } from "./code/unknown-parameter.js";
import { unmatchedSetting } from "./code/unmatched-setting.js";
import { unrelatedExample } from "./code/unrelated-example.js";
import { versionMismatch } from "./code/version-mismatch.js";
import { wrongInclude } from "./code/wrong-include.js";
import { allWithOthers } from "./header/all-with-others.js";
import { backendsWithoutTls } from "./header/backends-without-tls.js";
import { duplicateEntry } from "./header/duplicate-entry.js";
import { duplicateField } from "./header/duplicate-field.js";
import { emptyEntry } from "./header/empty-entry.js";
import { emptyPlaceholder } from "./header/empty-placeholder.js";
import { brokenHeader, pageLimit } from "./header/faults.js";
import { invalidVersion } from "./header/invalid-version.js";
import { legacyEncoding } from "./header/legacy-encoding.js";
import { missingField } from "./header/missing-field.js";
import { oddCopyright } from "./header/odd-copyright.js";
import { outputCollision } from "./header/output-collision.js";
import { textAboveHeader } from "./header/text-above-header.js";
import { tlsWithoutBackends } from "./header/tls-without-backends.js";
import { unknownField } from "./header/unknown-field.js";
import { unknownBackend, unknownProtocol } from "./header/unknown-name.js";
import { unknownPlaceholder } from "./header/unknown-placeholder.js";
import { duplicateTitle } from "./identity/duplicate-title.js";
import { malformedName } from "./identity/malformed-name.js";
import { nameMismatch } from "./identity/name-mismatch.js";
import { titleMismatch } from "./identity/title-mismatch.js";
import { unreadableName } from "./identity/unreadable-name.js";
import { escapeInCode } from "./markdown/escape-in-code.js";
import { githubDiffers } from "./markdown/github-differs.js";
import { unshownMarkup } from "./markdown/unshown-markup.js";
import { duplicateOption } from "./options/duplicate-option.js";
import { manualIndex } from "./options/manual-index.js";
import { optionHeader } from "./options/option-header.js";
import { optionHelp } from "./options/option-help.js";
import { optionNameMismatch } from "./options/option-name-mismatch.js";
import { optionVersion } from "./options/option-version.js";
import { spoiledBody } from "./options/spoiled-body.js";
import { unknownOption } from "./options/unknown-option.js";
import { doubledWord } from "./prose/doubled-word.js";
import { roffLeftover } from "./prose/roff-leftover.js";
import { templateLeftover } from "./prose/template-leftover.js";
import { wrongArticle } from "./prose/wrong-article.js";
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
export const PAGE_RULES: readonly Rule[] = [
  brokenHeader,
  pageLimit,
  conflictMarker,
  outputCollision,
  missingField,
  unknownField,
  duplicateField,
  duplicateEntry,
  emptyEntry,
  oddCopyright,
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
  malformedName,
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
  roffLeftover,
  templateLeftover,
  doubledWord,
  wrongArticle,
  synopsisMismatch,
  optionType,
  wrongInclude,
  unknownParameter,
  unrelatedExample,
  exampleType,
  misspeltSymbol,
  versionMismatch,
  deprecatedAdvice,
  incompleteIndex,
  unmatchedSetting,
  cd2nroffHeader,
  unescapedAngle,
  doubleSpace,
  cd2nroffLostText,
  cd2nroffMarkdown,
  cd2nroffLook,
  cd2nroffHyphen,
];

const OPTION_RULES = [
  optionHeader,
  spoiledBody,
  unknownOption,
  duplicateOption,
  optionNameMismatch,
  optionHelp,
  manualIndex,
  optionVersion,
];

/** For the files of an option manual: the rules for any text, and its own. */
export const MANUAL_RULES: readonly Rule[] = [
  conflictMarker,
  legacyEncoding,
  missingReference,
  wrongSection,
  unclosedFence,
  unclosedEmphasis,
  unknownRule,
  unshownMarkup,
  githubDiffers,
  escapeInCode,
  roffLeftover,
  doubledWord,
  wrongArticle,
  templateLeftover,
  cd2nroffMarkdown,
  ...OPTION_RULES,
];

export const ALL_RULES: readonly Rule[] = [...PAGE_RULES, ...OPTION_RULES];
