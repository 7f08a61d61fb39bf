import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { runSync } from "./process.js";

/** Tests that need a missing tool skip, unless `.ci/run` forbids it. */
export function findTool(...names) {
  const paths = names.flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = paths.find((path) => existsSync(path));
  if (!found && process.env.CURLDOWN_NO_SKIP) {
    throw new Error(`${names[0]} is not installed, and no test may be skipped.`);
  }
  return found;
}

/** What mandoc shows: the text, and a font letter (R, I, B, or X for both) for each of its characters. */
export function mandocView(roff, width = 1000) {
  const { stdout } = runSync("mandoc", ["-man", "-Tutf8", `-Owidth=${width}`], {
    input: roff,
    env: { LC_ALL: "C.UTF-8" },
  });
  let text = "";
  let fonts = "";
  for (const [, struck, character] of stdout.matchAll(/((?:.\cH)*)(.)/gsu)) {
    const isItalic = struck.startsWith("_");
    const isBold = struck.length > (isItalic ? 2 : 0);
    text += character === "\u00a0" ? " " : character;
    fonts += (isBold && isItalic ? "X" : isBold ? "B" : isItalic ? "I" : "R").repeat(character.length);
  }
  return {
    text,
    fontOf: (part) =>
      [...new Set(text.includes(part) ? fonts.substr(text.indexOf(part), part.length) : "")].join(""),
  };
}

/** All that mandoc and groff have to say about a page. */
export function formatterWarnings(roff, formatters = ["mandoc", "groff"]) {
  const flags = { mandoc: ["-man", "-Tlint", "-Wwarning"], groff: ["-man", "-ww", "-z"] };
  return formatters
    .map((name) => runSync(name, flags[name], { input: roff }))
    .map(({ stdout, stderr, error }) => error?.message ?? stdout + stderr)
    .join("");
}

export const wordsOf = (text) => text.split(/\s+/).filter(Boolean);
export const folded = (text) => wordsOf(text).join(" ");
