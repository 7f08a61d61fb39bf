/** Checks the built bundles against a corpus of real pages. docs/development.md gives the folder's layout. */
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import useTemporaryRoot from "../test/support/temporary-root.js";
import { readerCases, scriptCases } from "./conformance/cases.js";
import { hyphenation } from "./conformance/hyphenation.js";
import { optionManual } from "./conformance/option-manual.js";
import { exactPages, formatterChecks, ruleChecks, unchangedPages } from "./conformance/pages.js";
import type { Result } from "./conformance/result.js";

const corpus = resolve(process.env.INIT_CWD ?? ".", process.argv[2] ?? "");
if (!existsSync(join(corpus, "pages"))) {
  console.error(`Usage: npm run conformance -- DIR\n${corpus} has no pages folder.`);
  process.exit(2);
}
process.on("exit", useTemporaryRoot());

function report({ name, total, failures, allowed = 0 }: Result): void {
  const isMet = total > 0 && failures.length <= allowed;
  console.log(
    `${isMet ? "ok  " : "FAIL"} ${total - failures.length}/${total} ${name}${allowed ? ` (${total - allowed} needed)` : ""}`,
  );
  if (isMet) return;
  for (const failure of failures.slice(0, 10)) console.log(`       ${failure}`);
  process.exitCode = 1;
}

for (const checks of [
  scriptCases,
  exactPages,
  readerCases,
  unchangedPages,
  formatterChecks,
  hyphenation,
  optionManual,
  ruleChecks,
]) {
  for (const result of checks(corpus)) report(result);
}
