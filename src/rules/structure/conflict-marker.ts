import { CONFLICT_MESSAGE, conflictLines } from "../../document/conflicts.js";
import type { Rule } from "../rule.js";

export const conflictMarker: Rule = {
  name: "conflict-marker",
  severity: "error",
  reason:
    "A merge was left half done. The page is not built or fixed, and has no other findings until it is mended.",
  *check({ source, lines }) {
    for (const line of conflictLines(source, lines))
      yield { line, message: CONFLICT_MESSAGE, blocksRendering: true };
  },
};
