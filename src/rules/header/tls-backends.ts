import { keyEntry } from "../../curldown/header.js";
import { fieldValues } from "../fixes.js";
import { isLibraryPage } from "../generation.js";
import type { Rule } from "../rule.js";

export const tlsWithoutBackends: Rule = {
  name: "tls-without-backends",
  severity: "error",
  reason: "Readers need to know which TLS backends will do, and in section 3 cd2nroff refuses the page.",
  *check(page, options) {
    if (!page.meta.protocols.includes("TLS") || page.meta.backends.length > 0) return;
    const value = fieldValues(page, "Protocol").find(({ text }) => text.toUpperCase() === "TLS");
    yield {
      line: value?.line ?? page.header.line,
      column: value?.column ?? 1,
      severity: isLibraryPage(page) && options.cd2nroff !== false ? undefined : "warning",
      message: "`TLS` is listed, but no backends are. Add `TLS-backend:` and a list, such as `  - All`.",
    };
  },
};

export const backendsWithoutTls: Rule = {
  name: "backends-without-tls",
  severity: "warning",
  reason: "Backends are printed only when `Protocol` lists `TLS`.",
  *check({ meta, header }) {
    if (meta.backends.length === 0 || meta.protocols.includes("TLS")) return;
    yield {
      line: keyEntry(header, "TLS-backend")?.line ?? header.line,
      message: "Readers will not see these backends. Add `TLS` under `Protocol`, or remove `TLS-backend`.",
    };
  },
};
