import { commonest } from "../../base/commonest.js";
import type { Manual } from "./manual.js";
import type { OptionField } from "./option.js";

/** The value that most of a manual's options give a field. */
function usualValue({ options }: Manual, field: OptionField): string | undefined {
  return commonest(options.map(({ option }) => option.text(field)).filter(Boolean))?.value;
}

/** A new option's file, which follows its neighbours. */
export function starterOption(long: string, manual: Manual): string {
  const { command, version } = manual.settings;
  const family = `${long.split("-")[0]}`;
  const relative =
    manual.options.find(({ option }) => option.long.split("-")[0] === family) ?? manual.options[0];
  const takesUrl = manual.options.some(({ option }) => option.text("Example").includes("$URL"));
  const header = [
    `c: ${usualValue(manual, "c") ?? `Copyright (C) The ${command} contributors`}`,
    `SPDX-License-Identifier: ${usualValue(manual, "SPDX-License-Identifier") ?? "NOASSERTION"}`,
    `Long: ${long}`,
    "Help: TODO",
    `Category: ${relative?.option.words("Category").find(({ text }) => text !== "global")?.text ?? command}`,
    `Added: ${/^\d/.test(version) ? version : "1.0.0"}`,
    "Multi: boolean",
    "See-also:",
    `  - ${relative?.option.long || long}`,
    "Example:",
    `  - --${long}${takesUrl ? " $URL" : ""}`,
  ];
  return `---\n${header.join("\n")}\n---\n\n# \`--${long}\`\n\nTODO: say what it is for, and how to use it.\n`;
}
