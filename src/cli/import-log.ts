import type { Remark } from "../read/roff/log.js";
import { oneLine } from "../render/printable.js";
import { count } from "../report/count.js";

/** A notice for more files than this is about the project's habit, and one line. */
const MAX_REPEATS = 5;

/** What an import has to say, in the order of its files. */
export class ImportLog {
  private readonly entries: { text: string; notice?: string | undefined }[] = [];
  private readonly repeats = new Map<string | undefined, number>();

  add(path: string, { line, severity, message }: Remark): void {
    const notice = severity === "notice" ? message : undefined;
    if (notice) this.repeats.set(notice, (this.repeats.get(notice) ?? 0) + 1);
    this.entries.push({ text: `${path}:${line}: ${severity}: ${message}`, notice });
  }

  fail(message: string): void {
    this.entries.push({ text: `curldown: ${message}` });
  }

  get lines(): string[] {
    const said = new Set<string | undefined>();
    return this.entries.flatMap(({ text, notice }) => {
      const repeats = this.repeats.get(notice) ?? 0;
      if (repeats <= MAX_REPEATS) return oneLine(text);
      if (said.has(notice)) return [];
      said.add(notice);
      return oneLine(`${text} The same holds for ${count(repeats - 1, "more file")}.`);
    });
  }
}
