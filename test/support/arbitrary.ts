import fc from "fast-check";

export const seeded = (numRuns) => ({
  seed: 20260304,
  numRuns: numRuns * Number(process.env.CURLDOWN_FUZZ ?? 1),
});

const PIECES = [
  ...[
    "word",
    "a",
    "demo_close(3)",
    "libdemo_x(3)",
    "--flag",
    "x_y",
    "é",
    "日",
    "1.",
    "%",
    " ",
    " ",
    " ",
    " ",
    "  ",
    "\t",
  ],
  ...[
    "*",
    "**",
    "_",
    "`",
    "\\",
    "\\\\",
    "\\*",
    '"',
    "'",
    ".",
    "-",
    "<",
    ">",
    "\\<",
    "[",
    "](http://x)",
    "<!--",
    "-->",
    "(",
    ")",
  ],
  ...[
    "<br>",
    "<b>x</b>",
    "<kbd>k</kbd>",
    "&lt;",
    "&copy;",
    "__u__",
    "[r]",
    "[t](#a)",
    " | ",
    "~~",
    "^",
    "T}",
    "=",
  ],
  ...["*two words*", "**bold**", "`code`", "_it_", "<!-- c -->", "\\fB", "\\n(.g", '\\"', ".so x", "\\c"],
];
const STARTS = [
  "",
  "",
  "",
  "",
  "",
  "",
  "# ",
  "## ",
  "### ",
  "##",
  "- ",
  "* ",
  "1. ",
  "2. ",
  "  ",
  "  - ",
  "+ ",
  "1) ",
  "> ",
  ": ",
  "| ",
  "    ",
  ".",
  "'",
  "~~~",
  "```",
];

export const inlineText = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 7 })
  .map((pieces) => pieces.join(""));

const line = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constantFrom(...STARTS), inlineText).map((parts) => parts.join("")) },
  {
    weight: 2,
    arbitrary: fc.constantFrom("", "", "", "##", "~~~", "# %PROTOCOLS%", "# %AVAILABILITY%", "<!-- c -->"),
  },
  { weight: 1, arbitrary: fc.constantFrom("---", "===", "a | b\n-|:-:", "[r]: http://r") },
);

/** A body that mixes every construct of the format with roff's own syntax. */
export const bodyText = fc.array(line, { maxLength: 8 }).map((lines) => `${lines.join("\n")}\n`);
