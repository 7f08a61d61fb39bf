// The least that any converter must do: read each page, and write one file for it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

const [folder, out] = process.argv.slice(2);
mkdirSync(out, { recursive: true });
for (const path of readdirSync(folder, { recursive: true })) {
  if (path.endsWith(".md"))
    writeFileSync(join(out, basename(path)), readFileSync(join(folder, path), "utf8"));
}
