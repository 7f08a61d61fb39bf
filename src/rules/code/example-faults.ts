import { rememberLast } from "../../base/last-result-cache.js";
import type { ParsedPage } from "../../document/page.js";
import type { Verbatim } from "../../document/tree.js";
import type { ExampleFaults } from "../../facts/example.js";
import { exampleFaults } from "../../facts/example.js";
import type { PageCode } from "../../facts/page-code.js";
import type { SourceFile } from "../../facts/place.js";
import { codeBlocksOf, codeIn } from "./code-blocks.js";

/** All the code outside the SYNOPSIS, since a tutorial has examples in every section. */
export const exampleOf = rememberLast((page: ParsedPage) => {
  const { example, other } = codeBlocksOf(page);
  // A block without a semicolon may be a program's output.
  const isCode = ({ language, lines }: Verbatim): boolean =>
    language !== "" || lines.some((line) => line.includes(";"));
  return codeIn(
    page,
    [...other, ...example].filter(isCode).sort((first, second) => first.line - second.line),
  );
});

const faultsBeside = rememberLast((synopsis: PageCode) =>
  rememberLast((file: SourceFile) => exampleFaults(file, synopsis.headers, synopsis)),
);

/** Two rules report these, and the example is read once for both. */
export function faultsInExample(page: ParsedPage, synopsis: PageCode): ExampleFaults {
  return faultsBeside(synopsis)(exampleOf(page));
}
