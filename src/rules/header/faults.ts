import type { Rule } from "../rule.js";

// The parser raises these two before any rule can run. They are listed so that they have a name and a reason.

export const brokenHeader: Rule = {
  name: "broken-header",
  severity: "error",
  reason: "A page needs a header between two `---` lines, with a `Title` and a manual `Section`.",
  check: () => [],
};

export const pageLimit: Rule = {
  name: "page-limit",
  severity: "error",
  reason:
    "A page may have 4 MiB, and nest 16 deep. Its lines, words, markup and repeated text have limits too, far above any real page's.",
  check: () => [],
};
