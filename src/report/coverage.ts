/** Says what was compared and what was not read, as plain text or as markdown. */
import { addTo } from "../base/multimap.js";
import type { Obstacle } from "../facts/prototypes.js";
import type { Coverage } from "../project/coverage.js";
import type { UnreadFile } from "../read/source-format.js";
import { oneLine } from "../render/printable.js";
import { count } from "./count.js";
import { code, message } from "./markdown.js";

const MAX_NAMED = 3;
const MAX_REASONS = 8;

/** What follows a count, and what follows one prototype's name. */
const OBSTACLES: Record<Obstacle, { counted: string; reason: string }> = {
  "not-found": { counted: "not found", reason: "no header that was read declares it" },
  "declaration-unreadable": {
    counted: "whose declaration could not be read",
    reason: "a header has the name, but its declaration could not be read",
  },
  "prototype-unreadable": {
    counted: "not readable as C",
    reason: "the page's prototype could not be read as C",
  },
  "no-header": { counted: "with no header in reach", reason: "the header that declares it was not found" },
  "system-function": { counted: "from the system's headers", reason: "it belongs to the system's headers" },
  "turned-off": { counted: "with the comparison turned off", reason: "the comparison is turned off" },
};

/** How a front end writes a path or a name, and a sentence of ours that may quote a user's text. */
interface Style {
  name(text: string): string;
  words(text: string): string;
}

const TEXT: Style = { name: oneLine, words: oneLine };
const MARKDOWN: Style = { name: code, words: message };
const HOW_TO_NAME = "To name the headers, set `headers` in `.curldown.yml`, as in `headers: [src/api.h]`.";

function some(paths: readonly string[], style: Style): string {
  const named = paths.slice(0, MAX_NAMED).map((path) => style.name(path));
  return `${named.join(", ")}${paths.length > MAX_NAMED ? ` and ${paths.length - MAX_NAMED} more` : ""}`;
}

function comparedSentences({ prototypes, unreadFacts }: Coverage): string[] {
  const counts = (Object.keys(OBSTACLES) as Obstacle[])
    .map((obstacle) => ({ obstacle, number: prototypes.filter((one) => one.obstacle === obstacle).length }))
    .filter(({ number }) => number > 0);
  const headers = prototypes.flatMap(({ header }) => header ?? []);
  const [only] = headers.length === 0 && counts.length === 1 ? counts : [];
  if (prototypes.length === 0) return [];
  if (only?.obstacle === "no-header" || only?.obstacle === "turned-off") {
    const start = `${count(only.number, "prototype")} not compared`;
    if (only.obstacle === "turned-off") return [`${start}: the comparison with headers is turned off.`];
    // The next sentence names a header that was found and not read.
    const isFound = unreadFacts.some(({ path }) => /\.h(?:\.\w+)?$/i.test(path));
    return isFound ? [`${start}.`] : [`${start}: no C header was found.`, HOW_TO_NAME];
  }
  const compared =
    headers.length > 0
      ? `${count(headers.length, "prototype")} compared with ${count(new Set(headers).size, "header")}`
      : "No prototype compared with a header";
  const rest = counts.map(({ obstacle, number }) => `${number} ${OBSTACLES[obstacle].counted}`);
  const needsHeader = counts.some(({ obstacle }) => obstacle === "no-header");
  return [
    `${compared}${rest.length > 0 ? "; " : ""}${rest.join(", ")}.`,
    ...(needsHeader ? [HOW_TO_NAME] : []),
  ];
}

function unreadSentences(files: readonly UnreadFile[], noun: string, style: Style): string[] {
  const byReason = new Map<string, string[]>();
  for (const { path, reason } of files) addTo(byReason, reason, path);
  const groups = [...byReason];
  const others = groups.slice(MAX_REASONS).flatMap(([, paths]) => paths);
  if (others.length > 0) groups.splice(MAX_REASONS, Infinity, ["for other reasons", others]);
  return groups.map(
    ([reason, paths]) =>
      `${count(paths.length, noun)} not read: ${style.words(reason)} (${some(paths, style)}).`,
  );
}

function sentences(coverage: Coverage, style: Style): string[] {
  const { unreadPages, unreadFacts } = coverage;
  return [
    ...comparedSentences(coverage),
    ...unreadSentences(unreadFacts, "file", style),
    ...unreadSentences(unreadPages, "page", style),
  ];
}

/** Sentences for the summary line, or "" where there is nothing to say. */
export function coverageText(coverage: Coverage): string {
  return sentences(coverage, TEXT).join(" ");
}

/** The same as one paragraph of a report. */
export function coverageMarkdown(coverage: Coverage): string {
  return sentences(coverage, MARKDOWN).join(" ");
}

/** A line for each prototype that was not compared and each file that was not read. */
export function uncomparedLines({ prototypes, unreadPages, unreadFacts }: Coverage): string[] {
  return [
    ...prototypes.flatMap(({ file, line, column, name, obstacle }) =>
      obstacle ? `${file}:${line}:${column}: ${name} not compared: ${OBSTACLES[obstacle].reason}` : [],
    ),
    ...[...unreadFacts, ...unreadPages].map(({ path, reason }) => `${path}: not read: ${reason}`),
  ].map(oneLine);
}
