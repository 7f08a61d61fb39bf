import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { makeFolder, runSync } from "./process.js";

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
  const flags = { mandoc: ["-man", "-Tlint", "-Wwarning"], groff: ["-t", "-man", "-ww", "-z"] };
  return formatters
    .map((name) => runSync(name, flags[name], { input: roff }))
    .map(({ stdout, stderr, error }) => error?.message ?? stdout + stderr)
    .join("");
}

export const wordsOf = (text) => text.split(/\s+/).filter(Boolean);
export const folded = (text) => wordsOf(text).join(" ");

/** What `man` shows on a terminal 80 columns wide. */
export function manView(roff) {
  return runSync("man", ["-l", "-"], { input: roff, env: { LC_ALL: "C.UTF-8", MANWIDTH: "80" } }).stdout;
}

/** Whether `whatis` could index the page. */
export function isIndexable(roff) {
  return runSync("lexgrog", [join(makeFolder({ "page.1": roff }), "page.1")]).status === 0;
}

/** The HTML that GitHub's own converter makes of markdown. */
export function githubHtml(markdown) {
  const extensions = ["table", "strikethrough", "autolink"].flatMap((name) => ["-e", name]);
  return runSync("cmark-gfm", ["--unsafe", ...extensions], { input: markdown }).stdout;
}

/** The default style's roff without what keeps it whole and ASCII under groff. */
export function withoutGuards(roff) {
  const plain = { "%": "", "-": "-", "(aq": "'", "(ga": "`", "(ti": "~", "(ha": "^" };
  return roff
    .replace(/\\(\\|[%-]|\((?:aq|ga|ti|ha))/g, (guard, name) => plain[name] ?? guard)
    .replace(/^\\&'/gm, "'")
    .replace(/^\.(?:na|ad)\n/gm, "");
}
