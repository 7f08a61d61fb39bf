import type { Dialect, Script } from "../../document/dialect.js";
import { type FieldName, type Header, keyEntry, SCRIPT_FIELDS } from "../../document/header.js";
import type { Page } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { linesOf } from "../../document/source.js";
import { readPage } from "./read-page.js";

/** Tells a page with a broken header from a blog post's front matter, or one of curl's option files. */
function isMeantAsPage(header: Header, lines: readonly string[]): boolean {
  const keys = new Set(header.entries.map((entry) => entry.key));
  const has = (field: FieldName): boolean => keyEntry(header, field) !== undefined;
  if (keys.has("Long") && !has("Title")) return false;
  const hasName = lines.some((line) => line.startsWith("# NAME"));
  const signs =
    SCRIPT_FIELDS.filter((field) => field !== "SPDX-License-Identifier" && has(field)).length +
    Number(hasName);
  if (!header.opened || header.preambleLine !== undefined) return signs >= 4;
  const capitalised = Number(keys.has("Title")) + Number(keys.has("Section"));
  const isFrontMatter = capitalised === 0 && !hasName && !has("c");
  return signs >= (isFrontMatter ? 4 : 3) || capitalised + Number(hasName) >= 2;
}

/** Undefined for other markdown. */
export function detectPage(
  path: string,
  bytes: Uint8Array,
  dialect: Dialect,
  script?: Script,
): Page | undefined {
  const page = readPage(path, bytes, dialect, script);
  return !page.fault || !offers(page, "curldown-header") || isMeantAsPage(page.header, linesOf(page.source))
    ? page
    : undefined;
}
