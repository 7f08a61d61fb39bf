import type { Rule } from "../rule.js";

export const textAboveHeader: Rule = {
  name: "text-above-header",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "Text above the header is left out of the man page.",
  *check({ header }) {
    const message = "Text above the header is left out of the man page. Move it below, or make it a comment.";
    if (header.preambleLine) yield { line: header.preambleLine, message };
  },
};
