import type { Page } from "../document/page.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { UnreadFact } from "./finding/file-reader.js";
import { findSources, type Sources } from "./finding/find-sources.js";
import { includesInText, synopsisSourceIn } from "./finding/page-includes.js";
import { Headers } from "./headers.js";
import type { HeaderFile } from "./include-graph.js";
import type { SourceFile } from "./place.js";
import { type FactOptions, headerPatterns } from "./sources.js";
import { readVersionList, type Versions } from "./version-list.js";

/** Pages on commands and games describe no C. */
export function mayDescribeC({ meta }: Page): boolean {
  return !/^[168]/.test(meta.section);
}

/** What a project's C headers and version list say. Nothing is read until it is asked for. */
export class Facts {
  private knownSources: Sources | undefined;
  private knownHeaders: Headers | undefined;
  private knownVersions: ReadonlyMap<string, Versions> | undefined;

  /** `pages` gives those whose `#include` lines lead to the headers. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly options: FactOptions,
    private readonly pages: () => readonly Page[] = () => [],
  ) {}

  /** Undefined in a project without any. */
  get headers(): Headers | undefined {
    const { headers, unread } = this.sources;
    if (headers.length > 0)
      this.knownHeaders ??= Headers.read(
        headers,
        unread.every(({ kind }) => kind !== "header"),
      );
    return this.knownHeaders;
  }

  /** The headers as one page sees them: of two libraries that declare a name, the one that it includes. */
  headersFor(pagePath: string): Headers | undefined {
    return this.headers?.seenFrom(
      [...this.includedBy(pagePath).values()].filter((file) => file !== undefined),
    );
  }

  /** The headers that were read, without parsing them. */
  get headerFiles(): readonly HeaderFile[] {
    return this.sources.headers;
  }

  /** Each path that a page's SYNOPSIS includes, and the header that it leads to, if any. */
  includedBy(pagePath: string): ReadonlyMap<string, HeaderFile | undefined> {
    return this.sources.included.get(pagePath) ?? new Map();
  }

  get versionList(): SourceFile | undefined {
    return this.sources.versionList;
  }

  /** By symbol. Empty in a project without a version list. */
  get versions(): ReadonlyMap<string, Versions> {
    const { versionList } = this.sources;
    this.knownVersions ??= versionList ? readVersionList(versionList) : new Map();
    return this.knownVersions;
  }

  /** The headers and the version list that were looked for and found, but not read. */
  get unread(): readonly UnreadFact[] {
    const { unread, versionList } = this.sources;
    const all = [...unread];
    for (const [{ path }, reason] of this.headers?.refused ?? []) {
      all.push({
        path,
        kind: "header",
        reason,
        remedy: "Simplify it, or leave it out with the `headers` setting.",
      });
    }
    if (versionList?.text.trim() && this.versions.size === 0) {
      const remedy =
        "Write a line such as `demo_open 1.2.0` for each name, or set `version-list` to `false`.";
      all.push({
        path: versionList.path,
        kind: "version list",
        reason: "without any line of a name and a version",
        remedy,
      });
    }
    return all.length === 0 || this.pages().some(mayDescribeC)
      ? all
      : all.filter(({ kind }) => kind !== "header");
  }

  /** The entries of `headers` and `version-list` that point at no file. */
  get unmatchedSettings(): Sources["unmatched"] {
    return this.sources.unmatched;
  }

  /** The file that was read for a path, which is another for a symbolic link. */
  realPathOf(path: string): string {
    return this.sources.links.get(path) ?? path;
  }

  /** Compares the files' text, so that nothing is parsed. */
  isSameAs(other: Facts): boolean {
    const filesOf = ({ sources }: Facts): (SourceFile | undefined)[] => [
      sources.versionList,
      ...sources.headers,
    ];
    const gapsOf = ({ sources }: Facts): string =>
      JSON.stringify([sources.unread, sources.unmatched, sources.headers.map(({ paths }) => paths)]);
    const [own, others] = [filesOf(this), filesOf(other)];
    return (
      own.length === others.length &&
      gapsOf(this) === gapsOf(other) &&
      own.every((file, index) => file?.path === others[index]?.path && file?.text === others[index]?.text)
    );
  }

  private get sources(): Sources {
    if (!this.knownSources) {
      const pages = headerPatterns(this.options).length > 0 ? this.pages().filter(mayDescribeC) : [];
      const includes = new Map(
        pages.map(({ path, source }) => [path, includesInText(synopsisSourceIn(source.text))]),
      );
      // Where no SYNOPSIS shows an `#include`, the examples may. They are kept apart, under a path of no page.
      if ([...includes.values()].every((paths) => paths.length === 0)) {
        for (const { path, source } of pages) includes.set(`${path}\0`, includesInText(source.text));
      }
      this.knownSources = findSources(this.snapshot, this.options, includes);
    }
    return this.knownSources;
  }
}
