import { fieldValues } from "../machinery/line-fixes.js";
import { isForScript, isLibraryPage } from "../machinery/page-generation.js";
import type { Rule } from "../rule.js";

export const tlsWithoutBackends: Rule = {
  name: "tls-without-backends",
  severity: "error",
  needs: ["curldown-header"],
  reason: "Readers need to know which TLS backends will do, and in section 3 cd2nroff refuses the page.",
  *check(page, options) {
    if (!page.meta.protocols.includes("TLS") || page.meta.backends.length > 0) return;
    const value = fieldValues(page, "Protocol").find(({ text }) => text.toUpperCase() === "TLS");
    yield {
      line: value?.line ?? page.header.line,
      column: value?.column ?? 1,
      severity: isLibraryPage(page) && isForScript(page, options) ? undefined : "warning",
      message: "`TLS` is listed, but no backends are. Add `TLS-backend:` and a list, such as `  - All`.",
    };
  },
};
