import type { Rule } from "../rule.js";

/** Its findings come from `check --compile`. It is listed so that it has a name, a reason and a setting. */
export const exampleCompile: Rule = {
  name: "example-compile",
  severity: "error",
  reason: "Readers paste examples. With `check --compile`, the C compiler judges each one.",
  check: () => [],
};
