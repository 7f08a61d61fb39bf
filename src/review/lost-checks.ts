/** A change can silence our checks as well as fail them. That is a finding too, or silence would read as a pass. */
import type { Analysis } from "../project/analysis.js";
import { pagesNoLongerCompared } from "../project/bearing.js";
import { coverageOf, noLongerCompared, type Prototype, prototypesOf } from "../project/coverage.js";
import type { UnreadFile } from "../read/source-format.js";
import { quote } from "../rules/machinery/wording.js";
import type { Finding, Severity } from "../rules/rule.js";
import type { PageChange } from "./changed-pages.js";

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

function lostFiles(base: Analysis, head: Analysis): Finding[] {
  const { headers, versionList } = head.project.config;
  return pagesNoLongerCompared(base, head).map(({ page, kind, path }) => {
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
  const files = lostFiles(base, head);
  // A prototype whose function left the header has its own finding.
  const told = new Set(
    [...files, ...findings.filter(({ rule }) => rule === "synopsis-mismatch")].map(({ file }) => file),
  );
  const open = prototypes.filter(({ obstacle, file }) => obstacle && !told.has(file));
  const changed = new Set(changes.map(({ path }) => path));
  const former = open.every(({ file }) => changed.has(file))
    ? changes.flatMap(({ before }) => (before && open.length > 0 ? prototypesOf(base, before.page) : []))
    : coverageOf(base).prototypes;
  return [
    ...dropped.map(({ path, reason }) =>
      lost(path, 1, `After this change, the page is not read: ${reason}.`),
    ),
    ...files,
    ...noLongerCompared(former, open).flatMap(lostPrototype),
  ];
}
