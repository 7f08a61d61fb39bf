/** A change can silence our checks as well as fail them. That is a finding too, or silence would read as a pass. */
import type { Page } from "../document/page.js";
import type { Analysis } from "../project/analysis.js";
import { type LostComparison, pagesNoLongerCompared } from "../project/bearing.js";
import { coverageOf, noLongerCompared, type Prototype, prototypesOf } from "../project/coverage.js";
import { filesToCheck } from "../project/project.js";
import type { UnreadFile } from "../read/source-format.js";
import { quote } from "../rules/machinery/wording.js";
import type { Finding, Severity } from "../rules/rule.js";
import type { PageChange } from "./changed-pages.js";

/** These are about the whole project, and are told on whichever page comes first. */
export const PROJECT_RULES = ["unread-header", "unmatched-setting"];

const RULE = "no-longer-checked";
const NAME_HEADER = "Check the page's `#include`, or name the header under `headers` in `.curldown.yml`.";

function lost(file: string, line: number, message: string, severity: Severity = "warning"): Finding {
  return { file, line, column: 1, severity, rule: RULE, message, identity: `${RULE}\n${message}\n` };
}

function lostPrototype({ file, line, obstacle }: Prototype): Finding[] {
  const start = "After this change, the page's prototype is no longer compared with a header";
  if (obstacle === "turned-off")
    return [lost(file, line, `${start}: the comparison is turned off.`, "notice")];
  const cause =
    obstacle === "prototype-unreadable"
      ? "it cannot be read as C. Check its syntax."
      : obstacle === "declaration-unreadable"
        ? "the header's declaration of it cannot be read."
        : `no header in reach declares it. ${NAME_HEADER}`;
  return [lost(file, line, `${start}: ${cause}`)];
}

/** The finding that says why a file is no longer read. It stands on the project's first page only. */
function causeOf({ kind, path }: LostComparison, findings: readonly Finding[]): Finding | undefined {
  const setting = quote(kind === "header" ? "headers" : "version-list");
  return findings.find(({ rule, message }) =>
    message.includes(rule === "unread-header" ? quote(path) : setting),
  );
}

function lostFiles(
  comparisons: readonly LostComparison[],
  head: Analysis,
  findings: readonly Finding[],
): Finding[] {
  const { headers, versionList } = head.project.config;
  const causes = findings.filter(({ rule }) => PROJECT_RULES.includes(rule));
  return comparisons.flatMap((comparison) => {
    const { page, kind, path } = comparison;
    const cause = causeOf(comparison, causes);
    if (cause) return cause.file === page.path ? [] : { ...cause, file: page.path };
    const isTurnedOff = (kind === "header" ? headers : versionList) === false;
    const remedy = kind === "header" ? NAME_HEADER : "If it moved, set `version-list` in `.curldown.yml`.";
    const start = `After this change, the page is no longer compared with the ${kind} ${quote(path)}`;
    return isTurnedOff
      ? lost(page.path, page.header.line, `${start}: the comparison is turned off.`, "notice")
      : lost(page.path, page.header.line, `${start}, or any other. ${remedy}`);
  });
}

interface Evidence {
  changes: readonly PageChange[];
  dropped: readonly UnreadFile[];
  /** Of the pages that the change bears on, as they are after it. */
  prototypes: readonly Prototype[];
  /** What the change is told already. */
  findings: readonly Finding[];
}

export function lostChecks(base: Analysis, head: Analysis, evidence: Evidence): Finding[] {
  const { changes, dropped, prototypes, findings } = evidence;
  const comparisons = pagesNoLongerCompared(base, head);
  // A prototype whose function left the header has its own finding.
  const told = new Set([
    ...comparisons.map(({ page }) => page.path),
    ...findings.flatMap(({ rule, file }) => (rule === "synopsis-mismatch" ? file : [])),
  ]);
  const open = prototypes.filter(({ obstacle, file }) => obstacle && !told.has(file));
  const changed = new Set(changes.map(({ path }) => path));
  const former = open.every(({ file }) => changed.has(file))
    ? changes.flatMap(({ before }) => (before && open.length > 0 ? prototypesOf(base, before.page) : []))
    : coverageOf(base).prototypes;
  // A prototype that went with a header is part of that loss, and no second one.
  const gone = new Set(comparisons.map(({ path }) => path));
  const headerOf = new Map(former.flatMap(({ name, header }) => (header ? [[name, header] as const] : [])));
  const pages = new Map(filesToCheck(head.project).map((page) => [page.path, page]));
  const byPage = new Map<Page, LostComparison>();
  const others = noLongerCompared(former, open).flatMap((prototype) => {
    const [page, path = ""] = [pages.get(prototype.file), headerOf.get(prototype.name)];
    if (!page || !gone.has(path)) return lostPrototype(prototype);
    byPage.set(page, { page, kind: "header", path });
    return [];
  });
  return [
    ...dropped.map(({ path, reason }) =>
      lost(path, 1, `After this change, the page is not read: ${reason}.`),
    ),
    ...lostFiles([...comparisons, ...byPage.values()], head, findings),
    ...others,
  ];
}
