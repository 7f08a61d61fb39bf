import type { Page } from "../../document/page.js";
import { outputStemOf } from "../../document/page.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

export function collisionProblem(page: Page, other: string): Problem {
  const output = quote(`${outputStemOf(page)}.${page.meta.section}`);
  const message = `This page and ${quote(other)} would both be written to ${output}. Rename or exclude one of them.`;
  return { line: page.header.line, message, blocksRendering: true };
}

export const outputCollision: Rule = {
  name: "output-collision",
  severity: "error",
  needs: ["whole-page"],
  reason: "Two sources with one output would overwrite each other.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const other = neighbours?.collisions.get(page.path);
    if (other) yield collisionProblem(page, other);
  },
};
