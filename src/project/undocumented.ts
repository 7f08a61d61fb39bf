import { cite, related } from "../rules/code/both-sides.js";
import { Documentation } from "../rules/code/documentation.js";
import { undocumentedFunction } from "../rules/code/undocumented-function.js";
import { PageIndex } from "../rules/machinery/page-index.js";
import { quote } from "../rules/machinery/wording.js";
import type { Finding } from "../rules/rule.js";
import type { Analysis } from "./analysis.js";
import { wholePages } from "./project.js";

function documentationOf({ facts, project }: Analysis): Documentation | undefined {
  if (!facts.headers) return undefined;
  const index = new PageIndex(wholePages(project.documents), [], [], () => project.unreadNames);
  return new Documentation(facts.headers, index);
}

/** A finding, in its header, for each public function that a change adds without a page. */
export function newlyUndocumented(base: Analysis, head: Analysis): Finding[] {
  const { name: rule } = undocumentedFunction;
  const severity = head.project.config.rules?.[rule] ?? undocumentedFunction.severity;
  if (severity === "off" || base.facts.isSameAs(head.facts)) return [];
  const [before, after] = [documentationOf(base), documentationOf(head)];
  if (!before || !after) return [];
  // A header that a page is the first to include has functions that are new only to us.
  const readBefore = new Set(base.facts.headerFiles.map(({ path }) => path));
  const isNewlyReached = (path: string): boolean =>
    !readBefore.has(path) && base.project.snapshot.kindOf(path) === "file";
  return after.lacking
    .filter(({ name, file }) => !base.facts.headers?.names.has(name) && !isNewlyReached(file.path))
    .filter(({ file }) => before.isExpectedIn(file.path))
    .map(({ name, file, nameAt: at }) => ({
      ...related({ file, at }),
      severity,
      rule,
      message: `${cite({ file, at })} adds the public function ${quote(name)}, and no page describes it, though nearly all the others have one. Write its page, or add it to the NAME and SYNOPSIS of another.`,
      identity: `${rule}\n${name}\n`,
    }));
}
