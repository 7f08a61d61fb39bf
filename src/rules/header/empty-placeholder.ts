import type { Rule } from "../rule.js";

export const emptyPlaceholder: Rule = {
  name: "empty-placeholder",
  severity: "error",
  needs: ["curldown-header"],
  reason:
    "A placeholder is filled from the header. With no data there, its section would be a broken sentence.",
  *check({ sections, meta }) {
    for (const { title, line } of sections) {
      const lacksProtocols = title === "%PROTOCOLS%" && meta.protocols.length === 0;
      if (!lacksProtocols && !(title === "%AVAILABILITY%" && meta.addedIn === "")) continue;
      const field = lacksProtocols ? "a `Protocol` list" : "`Added-in`";
      const message = `\`${title}\` has nothing to say. Add ${field} to the header, or remove this line.`;
      yield { line, message, blocksRendering: true };
    }
  },
};
