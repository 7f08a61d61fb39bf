import { canonicalName, knownBackends, knownProtocols, RETIRED_NAMES } from "../../document/dialect.js";
import { findSection, type ParsedPage } from "../../document/page.js";
import { fieldValues, replaceText } from "../machinery/line-fixes.js";
import { isForScript, isLibraryPage, isOldGeneration } from "../machinery/page-generation.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Neighbours, Problem, Rule, RuleOptions } from "../rule.js";

function* unknownNames(
  page: ParsedPage,
  field: "Protocol" | "TLS-backend",
  options: RuleOptions,
  neighbours: Neighbours | undefined,
): Iterable<Problem> {
  const isProtocol = field === "Protocol";
  const { script } = page.header;
  const known = (isProtocol ? knownProtocols : knownBackends)(options, script);
  if (page.meta[isProtocol ? "protocols" : "backends"].every((name) => known.includes(name))) return;
  const [noun, setting] = isProtocol ? ["protocol", "protocols"] : ["TLS backend", "tls-backends"];
  // cd2nroff looks at these only in section 3, and at backends only beside TLS.
  const isChecked = isLibraryPage(page) && (isProtocol || page.meta.protocols.includes("TLS"));
  const list = isProtocol ? "protocols" : "tlsBackends";
  const home =
    script?.[list] && !options[list]
      ? `add it to \`%${isProtocol ? "knownprotos" : "knowntls"}\` in ${quote(script.path)}`
      : `list it under \`${setting}\` in \`.curldown.yml\``;
  for (const value of fieldValues(page, field)) {
    const name = canonicalName(value.text, known);
    const isRetired = RETIRED_NAMES.includes(name);
    if (known.includes(name) || (isRetired && isOldGeneration(page, neighbours))) continue;
    const guess = isRetired ? undefined : closest(name, known);
    const remedy = suggestion(guess) || ` Use a known one, or ${home}.`;
    yield {
      line: value.line,
      column: value.column,
      subject: value.text,
      severity: isChecked && !(isRetired && !isForScript(page, options)) ? undefined : "warning",
      message: `${quote(value.text)} is ${isRetired ? "no longer" : "not"} a known ${noun}.${remedy}`,
      blocksRendering: !isRetired && findSection(page, "%PROTOCOLS%") !== undefined,
      fix: guess ? replaceText(page, value, value.text, guess, false) : undefined,
    };
  }
}

export const unknownProtocol: Rule = {
  name: "unknown-protocol",
  severity: "error",
  needs: ["curldown-header"],
  reason:
    "A misspelt protocol would be printed as it is, and fails cd2nroff. Outside section 3 it is a warning.",
  looksBeyondPage: true,
  check: (page, options, neighbours) => unknownNames(page, "Protocol", options, neighbours),
};

export const unknownBackend: Rule = {
  name: "unknown-backend",
  severity: "error",
  needs: ["curldown-header"],
  reason:
    "A misspelt TLS backend would be printed as it is, and fails cd2nroff. Outside section 3 it is a warning.",
  looksBeyondPage: true,
  check: (page, options, neighbours) => unknownNames(page, "TLS-backend", options, neighbours),
};
