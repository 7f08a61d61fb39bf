import type { Rule } from "../rule.js";
import { allWithOthers } from "./all-with-others.js";
import { backendsWithoutTls } from "./backends-without-tls.js";
import { duplicateEntry } from "./duplicate-entry.js";
import { duplicateField } from "./duplicate-field.js";
import { emptyEntry } from "./empty-entry.js";
import { emptyPlaceholder } from "./empty-placeholder.js";
import { brokenHeader, pageLimit } from "./faults.js";
import { invalidVersion } from "./invalid-version.js";
import { legacyEncoding } from "./legacy-encoding.js";
import { missingField } from "./missing-field.js";
import { oddCopyright } from "./odd-copyright.js";
import { outputCollision } from "./output-collision.js";
import { textAboveHeader } from "./text-above-header.js";
import { tlsWithoutBackends } from "./tls-without-backends.js";
import { unknownField } from "./unknown-field.js";
import { unknownFonts } from "./unknown-fonts.js";
import { unknownBackend, unknownProtocol } from "./unknown-name.js";
import { unknownPlaceholder } from "./unknown-placeholder.js";

export const HEADER_RULES: readonly Rule[] = [
  brokenHeader,
  pageLimit,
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
  unknownFonts,
  allWithOthers,
  tlsWithoutBackends,
  backendsWithoutTls,
  emptyPlaceholder,
  unknownPlaceholder,
  legacyEncoding,
  textAboveHeader,
];
