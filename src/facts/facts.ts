import { decode } from "../document/source.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import { Headers } from "./headers.js";
import type { SourceFile } from "./place.js";
import { type FactOptions, headerMatcher, isVersionList } from "./sources.js";
import { readVersionList, type Versions } from "./version-list.js";

export const MAX_FILE_BYTES = 1024 * 1024;
export const MAX_TOTAL_BYTES = 8 * MAX_FILE_BYTES;
export const MAX_HEADERS = 1000;

interface Sources {
  headers: SourceFile[];
  versionList: SourceFile | undefined;
  /** False if a limit kept a header from being read. */
  isComplete: boolean;
  /** The settings that name no file. */
  unmatchedSettings: string[];
}

function readSources(snapshot: Snapshot, options: FactOptions): Sources {
  const files = snapshot.list("");
  const headerPaths = files.filter(headerMatcher(options)).sort();
  // A list further down the tree is more likely a vendored library's.
  const [listPath] = files
    .filter((path) => isVersionList(path, options))
    .sort()
    .sort((first, second) => first.split("/").length - second.split("/").length);
  const wanted = headerPaths.slice(0, MAX_HEADERS);
  snapshot.preload?.(listPath ? [listPath, ...wanted] : wanted);

  let total = 0;
  const read = (path: string): SourceFile | undefined => {
    if (total > MAX_TOTAL_BYTES) return undefined;
    const bytes = snapshot.read(path, MAX_FILE_BYTES);
    total += Math.min(bytes.length, MAX_FILE_BYTES);
    if (bytes.length > MAX_FILE_BYTES || total > MAX_TOTAL_BYTES) return undefined;
    const { text, hasBareReturns } = decode(bytes);
    return { path, text: hasBareReturns ? text.replaceAll("\r", "\n") : text };
  };
  const versionList = listPath ? read(listPath) : undefined;
  const headers = wanted.flatMap((path) => read(path) ?? []);
  const unmatchedSettings = [
    ...(options.headers && options.headers.length > 0 && headerPaths.length === 0 ? ["headers"] : []),
    ...(options.versionList && !listPath ? ["version-list"] : []),
  ];
  return { headers, versionList, isComplete: headers.length === headerPaths.length, unmatchedSettings };
}

/** What a project's C headers and version list say. Nothing is read until it is asked for. */
export class Facts {
  private knownSources: Sources | undefined;
  private knownHeaders: Headers | undefined;
  private knownVersions: ReadonlyMap<string, Versions> | undefined;

  constructor(
    private readonly snapshot: Snapshot,
    private readonly options: FactOptions,
  ) {}

  /** Undefined in a project without any. */
  get headers(): Headers | undefined {
    const { headers, isComplete } = this.sources;
    if (headers.length > 0) this.knownHeaders ??= new Headers(headers, isComplete);
    return this.knownHeaders;
  }

  /** By symbol. Empty in a project without a version list. */
  get versions(): ReadonlyMap<string, Versions> {
    const { versionList } = this.sources;
    this.knownVersions ??= versionList ? readVersionList(versionList) : new Map();
    return this.knownVersions;
  }

  /** The names of the settings that point at no file. */
  get unmatchedSettings(): readonly string[] {
    return this.sources.unmatchedSettings;
  }

  /** Compares the files' text, so that nothing is parsed. */
  isSameAs(other: Facts): boolean {
    const filesOf = ({ sources }: Facts): (SourceFile | undefined)[] => [
      sources.versionList,
      ...sources.headers,
    ];
    const [own, others] = [filesOf(this), filesOf(other)];
    return (
      own.length === others.length &&
      this.sources.isComplete === other.sources.isComplete &&
      own.every((file, index) => file?.path === others[index]?.path && file?.text === others[index]?.text)
    );
  }

  private get sources(): Sources {
    this.knownSources ??= readSources(this.snapshot, this.options);
    return this.knownSources;
  }
}
