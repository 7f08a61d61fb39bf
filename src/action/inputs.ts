import { getInput } from "@actions/core";
import { UserError } from "../base/user-error.js";
import type { Config } from "../config/config.js";
import { FORMAT_NAMES, type FormatName } from "../generate/formats/format.js";
import { SEVERITIES, type Severity } from "../rules/rule.js";
import { isSafeOutputFolder, normalisePath } from "../snapshot/paths.js";
import { COMMENT_POLICIES, type CommentPolicy } from "./comment-policy.js";

const MODES = ["auto", "comment", "commit", "pull-request", "check"] as const;
export type Mode = (typeof MODES)[number];

export interface Inputs {
  token: string;
  mode: Mode;
  comment: CommentPolicy;
  format: FormatName;
  failOn: Severity | "never";
  commitMessage: string;
  id: string;
  branch: string | undefined;
  /** The inputs that override `.curldown.yml`. */
  overrides: Config;
}

function invalid(name: string, expected: string): UserError {
  return new UserError(
    `The input "${name}" is "${getInput(name)}", but must be ${expected}. Correct it in the workflow.`,
  );
}

/** The first choice is the default. */
function choice<T extends string>(name: string, choices: readonly [T, ...T[]]): T {
  const chosen = choices.find((value) => value === (getInput(name).toLowerCase() || choices[0]));
  if (chosen === undefined) throw invalid(name, `one of ${choices.filter(Boolean).join(", ")}`);
  return chosen;
}

/** Lines, or commas outside a glob's braces. */
function list(name: string): string[] | undefined {
  const entries = getInput(name)
    .split(/\n|,(?![^{]*\})/)
    .map((entry) => entry.trim())
    .filter(Boolean);
  return entries.length > 0 ? entries : undefined;
}

function checked(name: string, isValid: (value: string) => boolean, expected: string): string | undefined {
  const value = getInput(name);
  if (value && !isValid(value)) throw invalid(name, expected);
  return value || undefined;
}

export function readInputs(): Inputs {
  const token = getInput("github-token");
  if (!token) {
    throw new UserError(
      'The input "github-token" is empty. Remove it to use the workflow\'s token, or check that its secret is set.',
    );
  }
  const outputDir = checked(
    "output-dir",
    isSafeOutputFolder,
    "a relative path inside the repository, outside .git and .github",
  );
  const exact = choice("exact", ["", "true", "false"]);
  return {
    token,
    mode: choice("mode", MODES),
    comment: choice("comment", COMMENT_POLICIES),
    format: choice("format", FORMAT_NAMES),
    failOn: choice("fail-on", [...SEVERITIES, "never"]),
    commitMessage: getInput("commit-message") || "Regenerate man pages",
    id:
      checked(
        "id",
        (id) => /^\w+(?:[.-]\w+)*$/.test(id) && id.length <= 64,
        "up to 64 letters and digits, joined by . or -",
      ) ?? "default",
    branch: checked(
      "branch",
      (branch) => /^\w+(?:[./-]\w+)*$/.test(branch),
      "a branch name of letters and digits, joined by /, . or -",
    ),
    overrides: {
      paths: list("paths"),
      exclude: list("exclude"),
      outputDir: outputDir && normalisePath(outputDir),
      exact: exact ? exact === "true" : undefined,
    },
  };
}
