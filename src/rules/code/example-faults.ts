import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import { type ExampleFaults, exampleFaults } from "../../facts/example.js";
import type { PageCode } from "../../facts/page-code.js";
import { type CodeLeaf, codeLeavesOf } from "./code-blocks.js";
import { type Excerpt, excerptOf } from "./excerpt.js";

/** All the code outside the SYNOPSIS, since a tutorial has examples in every section. */
export const exampleOf = rememberLast((page: ParsedPage): Excerpt => {
  const { example, other } = codeLeavesOf(page);
  // A block without a semicolon may be a program's output.
  const isCode = ({ block }: CodeLeaf): boolean =>
    block.language !== "" || block.lines.some((line) => line.includes(";"));
  const leaves = [...other, ...example]
    .filter(isCode)
    .sort((first, second) => first.block.line - second.block.line);
  // The semicolon keeps an unfinished statement, and the variables of one block, from the next.
  return excerptOf(page, leaves, { afterBlock: "\n;\n" });
});

const known = new WeakMap<object, { headers: unknown; faults: ExampleFaults }>();

/** Two rules report these, and the example is read once for both. */
export function faultsInExample(page: ParsedPage, synopsis: PageCode): ExampleFaults {
  const [example, { headers }] = [exampleOf(page), synopsis];
  const last = known.get(example);
  if (last?.headers === headers) return last.faults;
  const faults = exampleFaults(example, headers, synopsis);
  known.set(example, { headers, faults });
  return faults;
}
