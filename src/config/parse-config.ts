import * as v from "valibot";
import type { Document, LineCounter } from "yaml";
import { loadYaml } from "../base/lazy-yaml.js";
import { UserError } from "../base/user-error.js";
import { decode, joinedLines } from "../document/source.js";
import type { ManualOptions } from "../read/options/settings.js";
import { didYouMean, quote } from "../rules/machinery/wording.js";
import { normalisePath } from "../snapshot/paths.js";
import { type Config, MAX_CONFIG_BYTES } from "./config.js";
import { configSchema, manualSchema, RULE_NAMES } from "./schema.js";

const LIST_KEYS = [
  "paths",
  "exclude",
  "reference-prefixes",
  "protocols",
  "tls-backends",
  "required-fields",
  "external-pages",
  "section-order",
  "headers",
];
const SWITCH_KEYS = ["exact", "aliases", "roff-pages", "generate", "cd2nroff"];
const SWITCHES: Record<string, boolean> = {
  true: true,
  yes: true,
  on: true,
  false: false,
  no: false,
  off: false,
};

function mapValues(map: object, change: (key: string, value: unknown) => unknown): Record<string, unknown> {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(key, value)]));
}

/** Settings as the code names them: in camel case, and without the empty ones. */
function inCamelCase<Settings>(settings: object): Settings {
  const camelCase = (key: string): string =>
    key.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  const given = Object.entries(settings).filter(([, value]) => value !== null);
  return Object.fromEntries(given.map(([key, value]) => [camelCase(key), value])) as Settings;
}

/** The file is read with every scalar as text, so that `project: 1.10` stays as typed. This adds the other types. */
function withTypes(key: string, value: unknown): unknown {
  if (key === "manuals" && typeof value === "object" && value !== null && !Array.isArray(value)) {
    return mapValues(value, (_folder, settings) =>
      typeof settings === "object" && settings !== null
        ? mapValues(settings, withTypes)
        : withTypes("", settings),
    );
  }
  if (typeof value !== "string") return value;
  if (value === "" || value === "~" || value === "null") return null;
  if (SWITCH_KEYS.includes(key)) return SWITCHES[value.toLowerCase()] ?? value;
  if ((key === "headers" || key === "version-list") && SWITCHES[value.toLowerCase()] === false) return false;
  return LIST_KEYS.includes(key) ? [value] : value;
}

function offsetOf(document: Document, path: readonly unknown[]): number {
  const { isMap, isNode, isScalar, isSeq } = loadYaml();
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && item.key.value === key)
      : undefined;
    const marker = isSeq(node) ? node.items[Number(key)] : pair?.key;
    if (isNode(marker)) offset = marker.range?.[0] ?? offset;
    node = pair?.value;
  }
  return offset;
}

function describeIssue(issue: v.BaseIssue<unknown>, path: readonly unknown[]): string {
  const key = quote(path.filter((part) => typeof part === "string").join("."));
  if (issue.type !== "strict_object") return `${key} ${issue.message}.`;
  if (issue.expected !== "never") return `${key} must be a map of \`name: value\` lines.`;
  const [kind, known] =
    path[0] === "rules"
      ? ["rule", RULE_NAMES]
      : ["setting", Object.keys((path.length > 1 ? manualSchema : configSchema).entries)];
  return `${key} is not a ${kind}.${didYouMean(String(path.at(-1)), known) || ` Use one of: ${known.join(", ")}.`}`;
}

/** Throws a UserError that names the key and the line of each fault. */
export function parseConfig(name: string, bytes: Uint8Array): Config {
  if (bytes.length > MAX_CONFIG_BYTES) {
    throw new UserError(`${name}:1:1: The file is over 1 MiB. Shorten it.`);
  }
  const yaml = loadYaml();
  const lineCounter: LineCounter = new yaml.LineCounter();
  const source = decode(bytes);
  const { legacyLines } = source;
  if (legacyLines[0]) {
    throw new UserError(`${name}:${legacyLines[0]}:1: This line is not UTF-8. Save the file as UTF-8.`);
  }
  const text = joinedLines(source);
  const document = yaml.parseDocument(text, { schema: "failsafe", lineCounter, prettyErrors: false });
  const at = (offset: number, message: string): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${name}:${line}:${col}: ${message}`;
  };
  const [syntaxError] = document.errors;
  // Text that is pasted from a web page often has these, and YAML's own message would not name them.
  const hardSpace = text.search(/\u00a0(?<=^(?:[ -]{0,80}|[ \w-]{1,80}:) ?\u00a0)/m);
  const refuseHardSpace = (): void => {
    if (hardSpace >= 0)
      throw new UserError(at(hardSpace, "This is a no-break space. Type an ordinary space."));
  };
  if (syntaxError && text.startsWith("```")) {
    throw new UserError(
      at(0, "This line is markdown's, and no part of the YAML. Remove it, and the one that closes it."),
    );
  }
  if (syntaxError) refuseHardSpace();
  if (syntaxError) throw new UserError(at(syntaxError.pos[0], `${syntaxError.message}. Correct the YAML.`));

  let data: unknown;
  try {
    data = document.toJS() || {};
  } catch {
    const star = Math.max(0, text.search(/(?<=[\s[,])\*/));
    throw new UserError(at(star, "A value that starts with `*` is a YAML alias. Put it in quotes."));
  }
  if (typeof data !== "object" || Array.isArray(data)) {
    refuseHardSpace();
    throw new UserError(at(0, "Write `setting: value` lines."));
  }
  const typed = mapValues(data ?? {}, withTypes);
  const result = v.safeParse(configSchema, typed);
  if (!result.success) {
    refuseHardSpace();
    const messages = result.issues.map((issue) => {
      const path = issue.path?.map((item) => item.key) ?? [];
      return at(offsetOf(document, path), describeIssue(issue, path));
    });
    throw new UserError(messages.join("\n"));
  }

  const config = inCamelCase<Config>(result.output);
  const manuals = Object.entries(result.output.manuals ?? {});
  if (manuals.length > 0) {
    config.manuals = Object.fromEntries(
      manuals.map(([folder, given]) => [folder, inCamelCase<ManualOptions>(given ?? {})]),
    );
  }
  return config.outputDir === undefined ? config : { ...config, outputDir: normalisePath(config.outputDir) };
}
