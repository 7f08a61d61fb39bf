/** An option manual for the command `demo`, with `--quiet` and `--retry`. */
export const FOLDER = "docs/options";
export const INDEX = `${FOLDER}/mainpage.idx`;
export const QUIET = `${FOLDER}/quiet.md`;
export const RETRY = `${FOLDER}/retry.md`;

/** A sound option file. A field set to undefined is left out. */
export function option({ text = "It tries again.", ...fields } = {}) {
  const long = fields.Long ?? "retry";
  const header = {
    c: "Copyright (C) The Demo Project",
    "SPDX-License-Identifier": "MIT",
    Long: long,
    Help: "What it does",
    Category: "misc",
    Added: "1.2",
    Multi: "single",
    "See-also": ["quiet"],
    Example: [`--${long} $URL`],
    ...fields,
  };
  const lines = Object.entries(header)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) =>
      Array.isArray(value) ? [`${key}:`, ...value].join("\n  - ") : `${key}: ${value}`,
    );
  return `---\n${lines.join("\n")}\n---\n\n# \`--${long}\`\n\n${text}\n`;
}

export const OPTION_MANUAL = {
  [INDEX]: "# The order.\n_NAME.md\n%options\n",
  [`${FOLDER}/_NAME.md`]: "# NAME\n\ndemo - a demo\n\n# OPTIONS\n\nThere are few.\n",
  [QUIET]: option({ Long: "quiet", Short: "q", Added: "1.0", "See-also": ["retry"], text: "It says less." }),
  [RETRY]: option(),
};
