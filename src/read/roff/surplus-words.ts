import type { Request } from "./lines.js";
import { type Log, quoted } from "./log.js";
import type { Located } from "./origin.js";
import { isMeasure, MEASURED_LAYOUT, PLAIN_LAYOUT, startsLikeProse } from "./requests.js";

/** Reports the words after a macro that prints none. `written` is the source line. */
export function reportSurplus(
  { name, line }: Request,
  given: readonly Located[],
  written: string,
  log: Log,
): void {
  const words = given.map(({ text }) => text);
  const isTableEdge = name === "TE" || (name === "TS" && words[0] !== "H");
  const isMistaken = startsLikeProse(name, words[0] ?? "");
  if (name !== "IP" && !isTableEdge && !isMistaken && !PLAIN_LAYOUT.has(name) && !MEASURED_LAYOUT.has(name))
    return;
  const rest = words.slice(name === "IP" ? 1 : 0);
  if (rest.every(isMeasure) || /^[-+(]*\\w/.test(rest[0] ?? "")) return;
  const remedy = name === "IP" ? "Put the whole tag in double quotes." : "Move it to a line of its own.";
  const loss = `\`.${name}\` does not print ${quoted(rest.join(" "))}. ${remedy}`;
  log.error(line, loss);

  // A stray mark, as in `.br }`, is no word.
  const hasWords = rest.some((word) => !isMeasure(word) && /\p{L}{2}/u.test(word.replace(/\\f?./g, "")));
  if (!hasWords) return;
  const isProse = isMistaken || written.startsWith("'");
  const message = isProse
    ? `${quoted(written)} is not printed, because roff takes ${quoted(written.charAt(0) + name)} for a command. Put \`\\&\` before it.`
    : loss;
  const mended = isProse && written.startsWith(name, 1) ? `\\&${written}` : undefined;
  log.slip({ kind: "lost-text", line, column: 1, message, mended });
}
