function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  // Control characters and halves of a surrogate pair have no glyph.
  const shown = code < 0xa0 || (code >= 0xd800 && code <= 0xdfff) ? 0xfffd : code;
  return `\\[u${shown.toString(16).toUpperCase().padStart(4, "0")}]`;
}

/** Callers compose the text before they escape it: groff has no glyph for a combining accent on its own. */
function toAscii(text: string): string {
  return text.replace(/[^ -~\n\t]/gu, escapeCharacter);
}

/** groff 1.23 turns these into typographic look-alikes, which do not work when pasted. */
const ASCII: Record<string, string> = { "-": "\\-", "'": "\\(aq", "`": "\\(ga", "~": "\\(ti", "^": "\\(ha" };

export function keepAscii(roff: string): string {
  return roff.replace(/[-'`~^]/g, (character) => ASCII[character] ?? character);
}

/** Filled text. The starts of its lines still need `guardLines`. */
export function escapeProse(text: string): string {
  if (!/[^ -&(-[\]_a-}\n]/.test(text)) return text.replaceAll("-", "\\-");
  return toAscii(keepAscii(text.normalize().replaceAll("\\", "\\\\").replaceAll("\t", " ")));
}

/** Keeps lines of filled text from being read as requests, or as paragraph breaks. */
export function guardLines(roff: string): string {
  if (!/^(?:[ ."]|$)/m.test(roff)) return roff;
  const lines = roff.split("\n").filter((line) => line.trim() !== "");
  return lines.map((line) => line.replace(/^(?=\.)|^ *(?=")/, "$&\\&")).join("\n");
}

export function escapeVerbatim(text: string): string {
  if (!/[^ -&(-[\]_a-}\n]|^\./m.test(text)) return text.replaceAll("-", "\\-");
  return toAscii(keepAscii(text.normalize().replaceAll("\\", "\\\\"))).replace(/^\./gm, "\\&.");
}

/** Text for a macro's line, where `\\` would be read twice and `"` would end the argument. */
export function escapeArgument(text: string): string {
  if (!/[^ !#-[\]-~]/.test(text)) return text;
  return toAscii(
    text
      .normalize()
      .replace(/[\t\n]/g, " ")
      .replaceAll("\\", "\\e")
      .replaceAll('"', "\\(dq"),
  );
}

/** Makes one argument of escaped text. */
export function quoteArgument(roff: string): string {
  return roff.includes(" ") ? `"${roff}"` : roff;
}
