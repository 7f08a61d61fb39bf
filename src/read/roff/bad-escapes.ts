import type { BadEscape } from "./escapes.js";
import { type Log, quoted } from "./log.js";
import { positionOf } from "./origin.js";

/** Sound escapes that draw, measure or choose a typesetter's font. They lose no words. */
const HARMLESS =
  /^\\(?:[bDhHlLoRSvwxXZ]'.*'|[kzFmM](?:\(..|\[.*\])|k[a-z:]|f(?:\d|\([A-Z]\w|\[\w+\]|[CHLS])|n(?:\(..|\[.*\]))$/;
/** What C's strings and characters hold. */
const C_ESCAPE = /^\\[0abnrtvx]/;

function adviceOn({ written, shown }: BadEscape): string {
  const result = shown.trim() === "" ? "prints nothing" : `prints ${quoted(shown)}`;
  const subject = quoted(written);
  if (written.startsWith("\\f"))
    return `${subject} names no font, and ${result}. Write \`\\fB\`, \`\\fI\`, \`\\fR\` or \`\\fP\`.`;
  if (/^\\[([]/.test(written))
    return `${subject} names no character, and ${result}. Correct it or, for a backslash, write \`\\e\`.`;
  if (written.startsWith("\\*"))
    return `${subject} names a string that the page does not define, and ${result}. Define it or, for a backslash, write \`\\e\`.`;
  if (C_ESCAPE.test(written))
    return `roff takes ${subject} for an escape of its own, and ${result}. Write ${quoted(`\\e${written.charAt(1)}`)}.`;
  return `${subject} ${result}, without the backslash. Write \`\\e\` for a backslash, or remove it.`;
}

export function reportEscape(bad: BadEscape, line: number, log: Log): void {
  const { written, shown, place } = bad;
  const result = shown.trim() === "" ? "nothing" : quoted(shown);
  const remedy = written.startsWith("\\f")
    ? "A font is `\\fB`, `\\fI`, `\\fR` or `\\fP`, and a backslash is `\\e`."
    : "If a backslash was meant, write `\\e`.";
  log.error(line, `The escape ${quoted(written)} is unknown or out of place, and gives ${result}. ${remedy}`);
  // Before a mark, a needless backslash is a matter of style: the mark is printed, as its author meant.
  if (HARMLESS.test(written) || (shown === written.slice(1) && /^\W$/.test(shown))) return;
  if (log.hasUnseenDefinitions && written.startsWith("\\*")) return;
  log.slip({
    kind: "unknown-escape",
    ...positionOf(place),
    message: adviceOn(bad),
    mark: written.slice(0, 20),
  });
}
