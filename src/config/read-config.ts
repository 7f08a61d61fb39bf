import { UserError } from "../base/user-error.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { CONFIG_NAMES, type Config, MAX_CONFIG_BYTES, withOverrides } from "./config.js";

/** `display` gives the name that messages use for the file. */
export async function readConfig(
  snapshot: Snapshot,
  display = (path: string): string => path,
): Promise<Config> {
  const name = CONFIG_NAMES.find((candidate) => snapshot.kindOf(candidate) === "file");
  if (!name) return {};
  const { parseConfig } = await import("./parse-config.js");
  return parseConfig(display(name), snapshot.read(name, MAX_CONFIG_BYTES));
}

/** The configuration before a change. A broken one must not stop the change that mends it, so `current` stands in. */
export async function readFormerConfig(
  snapshot: Snapshot,
  overrides: Config,
  current: Config,
): Promise<Config> {
  try {
    return withOverrides(await readConfig(snapshot), overrides);
  } catch (error) {
    if (error instanceof UserError) return current;
    throw error;
  }
}
