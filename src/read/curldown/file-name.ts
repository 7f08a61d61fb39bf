import { stemOf } from "../../document/page.js";

/** `tide.1.md` names its section, as the users of pandoc, ronn and go-md2man do. `tide.md` does not. */
export function splitStem(path: string): { name: string; section: string | undefined } {
  const stem = stemOf(path);
  const [, name = stem, section] = /^(.+)\.(\d[A-Za-z][A-Za-z\d]{0,14}|[\dnl])$/s.exec(stem) ?? [];
  return { name, section };
}
