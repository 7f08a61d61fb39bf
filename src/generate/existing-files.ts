import { MAX_PAGE_BYTES } from "../curldown/fault.js";
import { asBuffer } from "../curldown/source.js";
import { quote } from "../rules/machinery/wording.js";
import type { Finding } from "../rules/rule.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { Format } from "./formats/format.js";
import type { GeneratedFile } from "./render-files.js";

/** Escaping can make a man page many times the size of its source. */
const MAX_OUTPUT_BYTES = 32 * MAX_PAGE_BYTES;

/** "foreign" is anything in the way that we did not generate. */
export type Freshness = "fresh" | "stale" | "missing" | "foreign";

/** A file's content if we generated it. Line ends that git or an editor converted do not count as a change. */
export function readGenerated(snapshot: Snapshot, path: string, format: Format): string | undefined {
  if (snapshot.kindOf(path) !== "file") return undefined;
  const content = asBuffer(snapshot.read(path, MAX_OUTPUT_BYTES)).toString().replaceAll("\r\n", "\n");
  return format.isGenerated(content) ? content : undefined;
}

export function freshnessOf(snapshot: Snapshot, file: GeneratedFile, format: Format): Freshness {
  if (snapshot.kindOf(file.path) === "absent") return "missing";
  const existing = readGenerated(snapshot, file.path, format);
  if (existing === undefined) return "foreign";
  return existing === file.content || format.withoutDate(existing) === format.withoutDate(file.content)
    ? "fresh"
    : "stale";
}

/** A finding about a generated file rather than a page. */
function outputFinding(file: string, rule: string, message: string): Finding {
  return { file, line: 1, column: 1, severity: "error", rule, message, identity: `${rule} ${message}` };
}

export function foreignFinding({ path, source }: GeneratedFile, snapshot: Snapshot): Finding {
  const cause = {
    file: "a file that curldown did not generate is there. Move or delete it",
    other: "its path has a link in it, or a file where a folder should be, or the reverse. Clear the path",
    absent: "nothing may be written in .git or .github. Move the source",
  }[snapshot.kindOf(path)];
  const message = `${quote(path)} was not written: ${cause}, or choose another output folder.`;
  return outputFinding(source?.path ?? path, "output-in-the-way", message);
}

export type Outdated = "stale" | "missing" | "orphaned";

const REMEDIES: Record<Outdated, string> = {
  stale: "is stale: it is not what its source gives. Run `curldown build` with the same options.",
  missing: "is missing. Run `curldown build` with the same options.",
  orphaned: "is orphaned: no page makes it any more. Delete it, or build with `--prune`.",
};

export function outdatedFinding(path: string, state: Outdated): Finding {
  return outputFinding(path, `${state}-output`, `This generated file ${REMEDIES[state]}`);
}
