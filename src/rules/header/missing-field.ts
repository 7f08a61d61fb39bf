import { FIELD_NAMES, type FieldName, valuesOf } from "../../document/header.js";
import { findSection, type ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { isForScript, isLibraryPage, isOldGeneration } from "../machinery/page-generation.js";
import type { Rule, RuleOptions } from "../rule.js";

const EXAMPLES: Partial<Record<FieldName, string>> = {
  c: "`c: Copyright (C) ...`",
  "SPDX-License-Identifier": "`SPDX-License-Identifier:` and the page's licence",
  Source: "`Source:` and the project's name",
  "See-also": "`See-also:` and a list of related pages",
  Protocol: "`Protocol:` and a list, such as `  - All`",
  "TLS-backend": "`TLS-backend:` and a list, such as `  - All`",
  "Added-in": "`Added-in:` and a version, or `n/a`",
  Date: "`Date:` and the date for the page's bottom line",
  Manual: "`Manual:` and the manual's name, for the page's top line",
  Aliases: "`Aliases:` and a list of the page's other names",
  Fonts: "`Fonts:` and the page's convention, such as `man-pages`",
};

function requiredFields(page: ParsedPage, options: RuleOptions): readonly string[] {
  if (options.requiredFields) return options.requiredFields;
  if (!offers(page, "cd2nroff")) return [];
  const fields: FieldName[] = isForScript(page, options)
    ? ["c", "SPDX-License-Identifier", "Source"]
    : ["Source"];
  if (page.meta.source === "libcurl") fields.push("See-also", "Added-in");
  if (page.meta.source === "libcurl" && isLibraryPage(page)) fields.push("Protocol");
  return fields;
}

export const missingField: Rule = {
  name: "missing-field",
  severity: "error",
  needs: ["curldown-header"],
  reason: "cd2nroff refuses a page that lacks a required field.",
  *check(page, options, neighbours) {
    const required = requiredFields(page, options);
    for (const field of FIELD_NAMES) {
      if (!required.includes(field) || valuesOf(page.header, field).length > 0) continue;
      const written = field === "Protocol" ? "PROTOCOLS" : field === "Added-in" ? "AVAILABILITY" : undefined;
      // An old page is told about its written section, and that is one fault, not two.
      if (
        written &&
        !options.requiredFields &&
        isOldGeneration(page, neighbours) &&
        findSection(page, written)
      ) {
        continue;
      }
      const advice = `Add ${EXAMPLES[field]}.`;
      const habit = {
        practice: `lack \`${field}\``,
        advice,
        mayBeIn: (text: string) => !text.includes(`\n${field}:`),
      };
      yield { line: page.header.endLine, message: `The header has no \`${field}\`. ${advice}`, habit };
    }
  },
};
