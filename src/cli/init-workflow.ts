/** The workflow that `init` writes, unless the repository has one already. */
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../base/user-error.js";
import { MAX_CONFIG_BYTES } from "../config/config.js";
import { withFile } from "../system/errors.js";
import { readUpTo, writeNew } from "../system/files.js";
import { THIS_DISK } from "../system/typed-paths.js";

export const PLACEHOLDER = "OWNER/curldown-action@REF";
const FOLDER = ".github/workflows";
const NAMES = ["man-pages.yml", "curldown.yml", "curldown-review.yml"];

export interface Workflow {
  path: string;
  isNew: boolean;
  /** The line that still has the placeholder for the action's name. */
  blankLine: number | undefined;
}

function workflowText(uses: string): string {
  return `name: Man pages
on: pull_request
permissions:
  contents: read
  pull-requests: write
concurrency:
  group: man-pages-\${{ github.event.pull_request.number }}
  cancel-in-progress: true
jobs:
  review:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: ${uses}
        with:
          comment: noteworthy
`;
}

function describe(path: string, text: string, isNew: boolean): Workflow {
  return {
    path,
    isNew,
    blankLine: text.split("\n").findIndex((line) => line.includes(PLACEHOLDER)) + 1 || undefined,
  };
}

export function ensureWorkflow(root: string, uses: string = PLACEHOLDER): Workflow {
  const folder = join(root, FOLDER);
  const repository = uses.split("@")[0]?.toLowerCase();
  for (const name of THIS_DISK.namesIn(folder)
    .filter((entry) => /\.ya?ml$/.test(entry))
    .sort()) {
    const path = `${FOLDER}/${name}`;
    const text = withFile("read", path, () => readUpTo(join(folder, name), MAX_CONFIG_BYTES)).toString();
    const used = [...text.toLowerCase().matchAll(/^[ -]*uses: *["']?([\w./-]+)/gm)].map(
      ([, action = ""]) => action,
    );
    if (used.some((action) => action === repository || action.includes("curldown")))
      return describe(path, text, false);
  }
  const name = NAMES.find((candidate) => !existsSync(join(folder, candidate)));
  if (!name)
    throw new UserError(`${FOLDER} already has ${NAMES.join(", ")}, for other jobs. Rename one of them.`);
  const text = workflowText(uses);
  withFile("write", `${FOLDER}/${name}`, () => {
    mkdirSync(folder, { recursive: true });
    writeNew(join(folder, name), text);
  });
  return describe(`${FOLDER}/${name}`, text, true);
}
