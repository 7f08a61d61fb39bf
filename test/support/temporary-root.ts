import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Puts all temporary files in one folder. Returns the function that removes it. */
export default function useTemporaryRoot() {
  const root = mkdtempSync(join(tmpdir(), "curldown-"));
  Object.assign(process.env, { TMPDIR: root, TEMP: root });
  return () => rmSync(root, { recursive: true, force: true });
}
