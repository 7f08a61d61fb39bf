import { oneLine } from "../render/printable.js";
import type { Finding } from "../rules/rule.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

export interface RuleDescription {
  name: string;
  severity: string;
  reason: string;
  /** Markdown. */
  text: string;
}

const levelOf = (severity: string): string => (severity === "notice" ? "note" : severity);

/** In a SARIF message, `{0}` is a placeholder and `[a](b)` a link. */
function literal(text: string): string {
  const braced = text.replace(/[{}]/g, "$&$&");
  return braced.includes("](") ? braced.replace(/[\\[\]]/g, "\\$&") : braced;
}

/** A SARIF 2.1.0 log. Each finding's file is relative to the repository's root, with `/` between folders. */
export function findingsSarif(
  findings: readonly Finding[],
  rules: readonly RuleDescription[],
  version: string,
): string {
  const descriptors = rules.map(({ name, severity, reason, text }) => ({
    id: name,
    shortDescription: { text: literal(reason.split(/(?<=\.) /)[0] ?? reason) },
    fullDescription: { text: literal(reason) },
    help: { text: literal(text), markdown: text.replace(/[{}]/g, "$&$&") },
    defaultConfiguration: { level: levelOf(severity) },
  }));
  const results = findings.map(({ file, line, column, severity, rule, message }) => ({
    ruleId: rule,
    ruleIndex: rules.findIndex(({ name }) => name === rule),
    level: levelOf(severity),
    message: { text: literal(oneLine(message)) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: file.split("/").map(encodeURIComponent).join("/") },
          region: { startLine: line, startColumn: column },
        },
      },
    ],
  }));
  const tool = { driver: { name: "curldown", version, semanticVersion: version, rules: descriptors } };
  const run = { tool, columnKind: "utf16CodeUnits", results };
  return JSON.stringify({ $schema: SCHEMA, version: "2.1.0", runs: [run] }, null, 2);
}
