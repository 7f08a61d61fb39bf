import { partRule } from "./part-rule.js";

/** What is left of 80 columns beside the option's name. */
const MAX_HELP_BYTES = 48;

export const optionHelp = partRule(
  {
    name: "option-help",
    severity: "warning",
    reason:
      "`Help` is the option's line in `--help`, where 48 bytes fit. managen needs it before other options can refer to this one.",
    needs: ["cd2nroff"],
  },
  function* ({ option }) {
    if (!option) return;
    const length = Buffer.byteLength(option.text("Help"));
    const line = option.lineOf("Help");
    if (length === 0)
      yield { line, message: "The header has no `Help`. Add `Help:` and a few words for `--help`." };
    if (length > MAX_HELP_BYTES)
      yield { line, message: `This \`Help\` has ${length} bytes, and ${MAX_HELP_BYTES} fit. Shorten it.` };
  },
);
