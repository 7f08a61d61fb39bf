import type { Rule } from "../rule.js";
import { mismatchProblem } from "./both-sides.js";
import { synopsisCodeOf } from "./code-blocks.js";
import { exampleOf, faultsInExample } from "./example-faults.js";

export const exampleType: Rule = {
  name: "example-type",
  severity: "warning",
  needs: ["whole-page", "headers"],
  reason: "Readers copy examples, and a handle or callback of the wrong type often compiles all the same.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const synopsis = synopsisCodeOf(page, neighbours);
    if (!synopsis) return;
    for (const mismatch of faultsInExample(page, synopsis).disagreements) {
      yield mismatchProblem(page, exampleOf(page), mismatch, synopsis.headers);
    }
  },
};
