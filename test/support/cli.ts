import { EPOCH } from "./pages.js";
import { bundle, runSync } from "./process.js";

const command =
  (name) =>
  (cwd, args, options = {}) =>
    runSync(process.execPath, [bundle(name), ...args], {
      cwd,
      ...options,
      env: { SOURCE_DATE_EPOCH: EPOCH, ...options.env },
    });

export const curldown = command("cli.js");
export const cd2nroff = command("cd2nroff.js");
