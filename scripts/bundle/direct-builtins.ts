import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";

const BUILTIN_IMPORT = /^import \{([^}]+)\} from "(node:[\w/]+)";/gm;

/**
 * Importing `node:fs` into an ES module evaluates all its lazy exports, which loads streams and promises
 * that a short command never uses. This rewrites our imports to take just the names that they ask for.
 */
export const directBuiltins: Plugin = {
  name: "direct-builtins",
  setup(build) {
    build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const contents = (await readFile(path, "utf8")).replace(
        BUILTIN_IMPORT,
        (_, list: string, module: string) => {
          const names = list.replace(/\btype \w+,?/g, "").replaceAll(" as ", ": ");
          return `const {${names}} = process.getBuiltinModule("${module}");`;
        },
      );
      return { contents, loader: "ts" };
    });
  },
};
