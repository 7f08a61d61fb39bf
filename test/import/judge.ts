/** mandoc as the outside judge of an import. Nothing here uses the importer's own reading of roff. */
import { runSync } from "../support/process.js";
import { mandocView, wordsOf } from "../support/tools.js";

/** A wrapped cell's words would interleave with its neighbour's, and mandoc prints a dot for a comment or a lone dot in a table. */
function withPlainTables(roff) {
  const plain = (_table, top, format, rows) => {
    const longest = Math.max(
      1,
      ...rows
        .split(/T[{}]/)
        .filter((_, index) => index % 2)
        .map(({ length }) => length),
    );
    const columns = format.replace(/w(?:\([^)]*\)|\d+(?:\.\d+)?[in]?)|x/gi, "");
    return top + columns.replace(/\b[lrc]/gi, `$&w(${longest}n)`) + rows.replace(/^\.(?:\\".*)?\n/gm, "");
  };
  const tables = /^(\.TS\b[^\n]*\n(?:[^\n]*; *\n)?)(.*?\. *\n)(.*?^\.TE)/gms;
  return Buffer.from(Buffer.from(roff).toString("latin1").replace(tables, plain), "latin1");
}

/** Without the top and bottom lines, which hold the date and the manual's name, and without the rules of tables. */
function bodyOf(roff) {
  const lines = mandocView(roff).text.trim().split("\n").slice(1, -1);
  // mandoc's lines end at 1000 columns, and may do so at a hyphen.
  return lines
    .join("\n")
    .replace(/^(.{900,}\w-)\n +/gm, "$1")
    .replace(/[\u2500-\u257f]/g, " ")
    .normalize();
}

/** The entries of a last SEE ALSO count in any order, and its commas and full stop do not count. */
function withSortedSeeAlso(body) {
  const [, before, entries] = /^(.*\nSEE ALSO\n)((?:[ \n].*?)?)$/s.exec(body) ?? [];
  if (entries === undefined || /^\S/m.test(entries)) return body;
  return (
    before +
    wordsOf(entries.replace(/\.\s*$|,/g, " ").replace(/\s+\(/g, "("))
      .sort()
      .join(" ")
  );
}

/** Each of the two lists is a pair: the original's words, and the rebuilt page's. */
export function judge(original, rebuilt, { sortsSeeAlso = true } = {}) {
  const bodies = [original, rebuilt].map(bodyOf);
  const plainBodies = original.includes(".TS")
    ? [original, rebuilt].map(withPlainTables).map(bodyOf)
    : bodies;
  // In a table mandoc does not run font macros, so it prints `.BR name (),` as `name (),` where groff has `name(),`.
  const hasMacroInTable = /^\.TS(?:(?!^\.TE).)*^\.[BIR]{2} /ms.test(original.toString());
  const split = hasMacroInTable ? (text) => text.match(/[\p{L}\p{N}]+|[^\s"]/gu) ?? [] : wordsOf;
  return {
    words: plainBodies.map((body) => split(sortsSeeAlso ? withSortedSeeAlso(body) : body)),
    strictWords: bodies.map(wordsOf),
  };
}

/** Undefined if the two lists of words are the same. */
export function firstDifference([before, after]) {
  const index = [...before, undefined].findIndex((word, at) => word !== after[at]);
  const around = (words) => words.slice(Math.max(0, index - 2), index + 5).join(" ");
  return index < 0 ? undefined : `"${around(before)}" became "${around(after)}"`;
}

/** A page as mandoc prints it: the words of its top and bottom lines, and its runs of bold and italic characters. */
export function lookOf(roff) {
  const input = roff.includes(".TS") ? withPlainTables(roff) : roff;
  const { stdout } = runSync("mandoc", ["-man", "-Tutf8", "-Owidth=1000"], {
    input,
    env: { LC_ALL: "C.UTF-8" },
  });
  const lines = stdout.trim().split("\n");
  const marked = [...stdout.matchAll(/((?:.\cH)+)(\S)/gu)].map(([, struck, character]) => {
    // An underscore looks the same in both fonts.
    const font = character === "_" ? "" : struck.length > 2 ? "X" : struck.startsWith("_") ? "I" : "B";
    return { font, character };
  });
  return {
    edges: [lines[0], "/", lines.at(-1)].flatMap(wordsOf),
    fonts: marked.map(({ font, character }, index) =>
      font === marked[index - 1]?.font || font === "" ? character : `{${font}}${character}`,
    ),
  };
}
