import type { Page } from "../../document/page.js";
import { outputStemOf } from "../../document/page.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

/** Two sources with one output. */
export interface Collision {
  other: string;
  areTranslations: boolean;
}

export function collisionProblem(page: Page, { other, areTranslations }: Collision): Problem {
  const output = quote(`${outputStemOf(page)}.${page.meta.section}`);
  const remedy = areTranslations
    ? "Put `{language}` in the output folder, as in `man/{language}/man{section}`."
    : "Rename or exclude one of them.";
  const message = `This page and ${quote(other)} would both be written to ${output}. ${remedy}`;
  return { line: page.header.line, message, blocksRendering: true };
}

export const outputCollision: Rule = {
  name: "output-collision",
  severity: "error",
  reason: "Two sources with one output would overwrite each other.",
  looksBeyondPage: true,
  *check(page, _options, neighbours) {
    const other = neighbours?.collisions.get(page.path);
    if (!other) return;
    const languages = neighbours?.index.pagesTitledLike(page).map(({ meta }) => meta.language);
    yield collisionProblem(page, { other, areTranslations: new Set(languages).size > 1 });
  },
};
