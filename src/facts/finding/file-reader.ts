import { UserError } from "../../base/user-error.js";
import { decode } from "../../document/source.js";
import type { UnreadFile } from "../../read/source-format.js";
import { resolveLinks } from "../../snapshot/links.js";
import type { Snapshot } from "../../snapshot/snapshot.js";
import type { SourceFile } from "../place.js";

const MEGABYTE = 1024 * 1024;
export const MAX_FILE_BYTES = MEGABYTE;
const MAX_TOTAL_BYTES = 8 * MEGABYTE;
const MAX_FILES = 1000;

export interface UnreadFact extends UnreadFile {
  kind: "header" | "version list";
  /** What to do about it, as a sentence. */
  remedy: string;
}

type Refusal = Pick<UnreadFact, "reason" | "remedy">;

const NAME_FEWER = "Name only the public headers in the `headers` setting.";
const TOO_LARGE: Refusal = {
  reason: `larger than ${MAX_FILE_BYTES / MEGABYTE} MB`,
  remedy: "Split it, or leave it out with the `headers` or `version-list` setting.",
};
const TOO_MANY: Refusal = { reason: `past the limit of ${MAX_FILES} headers`, remedy: NAME_FEWER };
const TOO_MUCH: Refusal = {
  reason: `past the limit of ${MAX_TOTAL_BYTES / MEGABYTE} MB for all headers`,
  remedy: NAME_FEWER,
};
const BINARY: Refusal = { reason: "not a text file", remedy: "Save it as text." };
const IN_LARGE_FILE_STORAGE: Refusal = {
  reason: "a pointer to a file in Git LFS",
  remedy: "Commit the file itself.",
};
const BROKEN_LINK: Refusal = {
  reason: "a symbolic link that leads to no file inside the project",
  remedy: "Correct the link, or put the file in its place.",
};

/** Reads headers and version lists within a budget, and keeps the reason for each that it does not read. */
export class FileReader {
  readonly unread: UnreadFact[] = [];
  private readonly known = new Map<string, SourceFile | undefined>();
  private bytes = 0;

  constructor(private readonly snapshot: Snapshot) {}

  /** Asks for all at once, so that a remote snapshot needs one download. */
  prepare(paths: readonly string[]): void {
    const { snapshot } = this;
    const room = Math.max(0, MAX_FILES - this.known.size);
    const wanted = [...new Set(paths)].filter((path) => !this.known.has(path)).slice(0, room);
    if (!snapshot.preload || wanted.length === 0 || this.bytes > MAX_TOTAL_BYTES) return;
    snapshot.preload(wanted);
    const links = wanted.filter((path) => snapshot.kindOf(path) !== "file");
    if (links.length > 0) snapshot.preload(links.flatMap((path) => resolveLinks(snapshot, path) ?? []));
  }

  /** A symbolic link gives the file that it leads to. */
  read(path: string, kind: UnreadFact["kind"]): SourceFile | undefined {
    if (this.known.has(path)) return this.known.get(path);
    const result = this.attempt(path, kind);
    const file = result && "text" in result ? result : undefined;
    if (result && "reason" in result) this.unread.push({ path, kind, ...result });
    this.known.set(path, file);
    return file;
  }

  refuseAsTooDeep(path: string, levels: number): undefined {
    const reason = `more than ${levels} includes away from any page`;
    this.unread.push({ path, kind: "header", reason, remedy: "Name it in the `headers` setting." });
  }

  private attempt(path: string, kind: UnreadFact["kind"]): SourceFile | Refusal | undefined {
    if (this.known.size >= MAX_FILES) return TOO_MANY;
    if (this.bytes > MAX_TOTAL_BYTES) return TOO_MUCH;
    try {
      if (this.snapshot.kindOf(path) === "file") return this.textOf(path);
      const target = resolveLinks(this.snapshot, path);
      return target === undefined ? BROKEN_LINK : this.read(target, kind);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      // The message is "Cannot read PATH: why; what to do."
      const why = /.*: ([^;.]+)/s.exec(error.message)?.[1];
      return { reason: why ? `unreadable (${why})` : "unreadable", remedy: "Check its owner and mode." };
    }
  }

  private textOf(path: string): SourceFile | Refusal {
    const bytes = this.snapshot.read(path, MAX_FILE_BYTES);
    this.bytes += Math.min(bytes.length, MAX_FILE_BYTES);
    if (bytes.length > MAX_FILE_BYTES) return TOO_LARGE;
    if (this.bytes > MAX_TOTAL_BYTES) return TOO_MUCH;
    const { text, hasBareReturns, encoding, hasByteOrderMark } = decode(bytes);
    // Two bytes with a zero among them pass for UTF-16, in which noise has no zeros and no line ends.
    const isNoise = encoding !== "utf-8" && !hasByteOrderMark && !/[\r\n;]/.test(text);
    if (isNoise || text.includes("\0")) return BINARY;
    if (text.startsWith("version https://git-lfs.")) return IN_LARGE_FILE_STORAGE;
    return { path, text: hasBareReturns ? text.replaceAll("\r", "\n") : text };
  }
}
