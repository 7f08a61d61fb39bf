import { EPOCH } from "./pages.js";
import { runBundleSync } from "./run-bundle.js";

const command =
  (name) =>
  (cwd, args, options = {}) =>
    runBundleSync(name, args, {
      cwd,
      ...options,
      env: { SOURCE_DATE_EPOCH: EPOCH, ...options.env },
    });

export const curldown = command("cli.js");
export const cd2nroff = command("cd2nroff.js");
