/**
 * Holds the built command's warnings on a checkout to a compiler's verdicts on the same prototypes. The table has
 * tabs between its columns: repository, page, function and verdict, which is `agrees`, `differs` or `absent`.
 */
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { Finding } from "../src/rules/rule.js";
import { curldown } from "../test/support/cli.js";

const LEAST_FOUND = 0.9;
const MOST_FALSE = 0.01;

const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? ".", path);
const [, , table, ...pairs] = process.argv;
if (!table || pairs.length === 0 || !pairs.every((pair) => pair.includes("="))) {
  console.error("Usage: npx tsx scripts/judge-prototypes.ts TABLE REPOSITORY=CHECKOUT...");
  process.exit(2);
}
const rows = readFileSync(fromCaller(table), "utf8")
  .split("\n")
  .map((line) => line.split("\t"));

/** Those on a prototype's types. The compiler was given each prototype with its `;`. */
function warningsIn(checkout: string): Finding[] {
  const rules = ["--rule", "synopsis-mismatch", "--rule", "invalid-prototype"];
  const { stdout } = curldown(fromCaller(checkout), ["check", "--format", "json", ...rules]);
  return (JSON.parse(stdout) as Finding[]).filter(({ message }) => !message.includes("`;`"));
}

const [faulty, right] = [
  { warned: 0, total: 0 },
  { warned: 0, total: 0 },
];
for (const [repository, checkout = ""] of pairs.map((pair) => pair.split("="))) {
  const warnings = warningsIn(checkout);
  for (const [, page = "", name, verdict] of rows.filter(([own]) => own === repository)) {
    if (page.endsWith(".rst")) continue;
    const warning = warnings.find(({ file, message }) => file === page && message.includes(`\`${name}\``));
    const count = verdict === "agrees" ? right : faulty;
    count.total++;
    if (warning) count.warned++;
    if (!warning === (count === faulty))
      console.log(`${page}: ${name} ${verdict}: ${warning?.message ?? "no warning"}`);
  }
}
console.log(
  `Warned of ${faulty.warned} of ${faulty.total} that differ or are absent, and of ${right.warned} of ${right.total} that agree.`,
);
const isMet = faulty.warned >= LEAST_FOUND * faulty.total && right.warned <= MOST_FALSE * right.total;
process.exitCode = faulty.total + right.total > 0 && isMet ? 0 : 1;
