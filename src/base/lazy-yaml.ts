import { createRequire } from "node:module";
import type * as Yaml from "yaml";

/** Loading `yaml` costs as much as converting a hundred pages, and most runs never need it. */
export function loadYaml(): typeof Yaml {
  // "#yaml" is mapped in package.json, and to the bundled copy in dist/package.json.
  return createRequire(import.meta.url)("#yaml") as typeof Yaml;
}
