import fc from "fast-check";
import { expect, it } from "vitest";
import { emptyLog } from "../../src/document/body-log.js";
import { parseBlocks } from "../../src/read/curldown/markdown/block-tree.js";
import { bodyText, seeded } from "../support/arbitrary.js";

function reading(body, takesNoShortCuts) {
  const context = { referencePrefixes: ["demo"], log: emptyLog(), env: { takesNoShortCuts } };
  // Only a short cut keeps the blanks that end a paragraph, as cd2nroff does. No reader sees them.
  const lines = body.split("\n").map((line) => line.trimEnd());
  return { blocks: parseBlocks(lines, 0, context), log: context.log };
}

const PIECES = [
  "a",
  "B_c",
  "7",
  "demo_x(3)",
  "*a*",
  "**b c:**",
  "*demo_x(3)*",
  "`c d`",
  "http://x/",
  "~~~",
  "# ",
  "## ",
];
const MARKS = [..." *_`().:,|=-#", " ", " ", "**", "\n", "\n", "\n\n", "\n\n", "\n: "];
const nearlyPlain = fc
  .array(fc.constantFrom(...PIECES, ...PIECES, ...MARKS), { maxLength: 14 })
  .map((pieces) => pieces.join(""));

it.each([
  ["any text", bodyText],
  ["nearly plain text", nearlyPlain],
])("the short cuts read %s as markdown-it does", (_name, bodies) => {
  fc.assert(
    fc.property(bodies, (body) => {
      expect(reading(body, false)).toEqual(reading(body, true));
    }),
    { ...seeded(2000), examples: [["*a***b c:**a*a*"]] },
  );
});
