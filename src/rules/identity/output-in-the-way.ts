import type { Rule } from "../rule.js";

/** Only a warning: `build` may always be run with another output folder, or never be run at all. */
export const outputInTheWay: Rule = {
  name: "output-in-the-way",
  severity: "warning",
  reason:
    "`build` fails rather than write a man page over a folder, a link, or a file that it did not generate.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const message = neighbours?.outputs.obstacleTo(page);
    if (message) yield { line: page.header.line, message };
  },
};
