import type { Rule } from "../rule.js";
import { slipRule } from "./slips.js";

export const ROFF_RULES: readonly Rule[] = [
  slipRule(
    "lost-text",
    "warning",
    "Text that roff takes for a command, a comment or a measure is not printed.",
  ),
  slipRule(
    "unknown-macro",
    "warning",
    "Formatters skip a line whose macro they do not know, with all its words.",
  ),
  slipRule(
    "unknown-escape",
    "warning",
    "A backslash that starts no sound escape is lost, often with the text after it.",
  ),
  slipRule(
    "joined-words",
    "warning",
    "`.BR`, `.BI` and their like print their arguments with no space between.",
  ),
  slipRule("unread-text", "notice", "Text that a page takes from another file is not checked with the page."),
];
