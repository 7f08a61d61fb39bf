import { rememberLast } from "../../base/last-result-cache.js";
import { quote } from "../machinery/wording.js";
import type { Neighbours, Problem, Rule } from "../rule.js";
import { cite, related } from "./both-sides.js";
import { Documentation, pagesIn } from "./documentation.js";

const MAX_NAMED = 10;

/** The project's one line, and the page that it goes on: the first that includes a header which it names. */
const summaryOf = rememberLast(
  ({ facts, index }: Neighbours): { path: string; problem: Problem } | undefined => {
    const documentation = facts.headers && new Documentation(facts.headers, index);
    const lacking = documentation?.lacking.filter(({ file }) => documentation.isExpectedIn(file.path)) ?? [];
    const [[first], pages] = [lacking, pagesIn(index)];
    const page =
      pages.find(({ path }) =>
        [...facts.includedBy(path).values()].some((header) => header && header === first?.file),
      ) ?? pages[0];
    if (!first || !page) return undefined;
    const named = lacking.slice(0, MAX_NAMED).map((one) => `${quote(one.name)} (${cite(one)})`);
    const others = lacking.length - named.length;
    const start =
      lacking.length === 1 ? "One public function has" : `${lacking.length} public functions have`;
    const message = `${start} no page, though most of the others do: ${named.join(", ")}${others > 0 ? ` and ${others} more` : ""}.`;
    return {
      path: page.path,
      problem: { line: 1, subject: "functions without a page", message, related: related(first) },
    };
  },
);

/** A review tells of each new one at its header's line: see project/undocumented.ts. */
export const undocumentedFunction: Rule = {
  name: "undocumented-function",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "Where nearly every function has a page, readers take one without for private, or never find it.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const summary = neighbours && summaryOf(neighbours);
    if (summary?.path === page.path) yield summary.problem;
  },
};
