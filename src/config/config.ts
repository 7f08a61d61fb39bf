import type { SourceOptions } from "../read/source-format.js";
import type { RuleOptions } from "../rules/rule.js";

/** What `.curldown.yml` sets, with flags or action inputs laid over it. */
export interface Config extends RuleOptions, SourceOptions {
  exclude?: readonly string[] | undefined;
  /** May hold `{section}` and `{language}`. Without it, man pages go beside their sources. */
  outputDir?: string | undefined;
  exact?: boolean | undefined;
  /** Whether each further name of a page gets a `.so` stub. */
  aliases?: boolean | undefined;
  /** For HTML: from a pattern of page names to the address of such a page elsewhere. */
  externalLinks?: Readonly<Record<string, string>> | undefined;
}

export const CONFIG_NAMES = [".curldown.yml", ".curldown.yaml"];
export const MAX_CONFIG_BYTES = 1024 * 1024;

export function withOverrides(config: Config, overrides: Config): Config {
  return {
    ...config,
    ...Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined)),
  };
}
