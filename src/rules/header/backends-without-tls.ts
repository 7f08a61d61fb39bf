import { keyEntry } from "../../document/header.js";
import type { Rule } from "../rule.js";

export const backendsWithoutTls: Rule = {
  name: "backends-without-tls",
  severity: "warning",
  needs: ["curldown-header"],
  reason: "Backends are printed only when `Protocol` lists `TLS`.",
  *check({ meta, header }) {
    if (meta.backends.length === 0 || meta.protocols.includes("TLS")) return;
    yield {
      line: keyEntry(header, "TLS-backend")?.line ?? header.line,
      message: "Readers will not see these backends. Add `TLS` under `Protocol`, or remove `TLS-backend`.",
    };
  },
};
