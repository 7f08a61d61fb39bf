import { commonest } from "../base/commonest.js";
import { PageError } from "../document/fault.js";
import type { Page } from "../document/page.js";
import type { Facts } from "../facts/facts.js";
import type { Analysis } from "../project/analysis.js";
import { isTemplate } from "../rules/machinery/conventions.js";
import { quote } from "../rules/machinery/wording.js";
import { type Example, examplesIn } from "./examples.js";
import { includedPath, programFor } from "./program.js";
import type { Surroundings } from "./verdict.js";

/** One example, ready for the compiler. */
export interface Job {
  page: Page;
  example: Example;
  program: string;
  /** The project's folders in which the example's includes are found. */
  includeFolders: string[];
  /** Set where only the project's build puts a header in its place. Without its folder, the compiler might take an installed copy. */
  unbuiltHeader: string | undefined;
  surroundings: Surroundings;
}

/** The folder from which `#include <name>` finds one of a header's paths. */
function folderFinding(name: string, paths: readonly string[]): string | undefined {
  return paths.find((path) => `/${path}`.endsWith(`/${name}`))?.slice(0, -name.length);
}

function includeFoldersOf(
  { headerFiles }: Facts,
  names: readonly string[],
  own: readonly string[],
): string[] {
  const inclusions = headerFiles.flatMap(({ includes }) => [...includes]);
  const forHeaders = inclusions.flatMap(
    ([name, { paths, isPublic }]) => (isPublic && folderFinding(name, paths)) || [],
  );
  const forExample = headerFiles.flatMap(({ paths, isPublic }) =>
    isPublic ? names.flatMap((name) => folderFinding(name, paths) ?? []) : [],
  );
  return [...new Set([...own, ...forExample, ...forHeaders])];
}

export function compileJobs({ trees, facts }: Analysis, pages: readonly Page[]): Job[] {
  const read = pages.flatMap((page) => {
    const tree = isTemplate(page) ? undefined : trees.peek(page);
    return !tree || tree instanceof PageError ? [] : { page, ...examplesIn(tree) };
  });
  const isOwn = (line: string): boolean =>
    facts.headers?.includes.resolve(includedPath(line) ?? "") !== undefined;
  // A tutorial has no SYNOPSIS, and counts on the header that the other pages name.
  const usual = commonest(read.flatMap(({ directives }) => directives.filter(isOwn)))?.value;

  return read.flatMap(({ page, directives, examples }) => {
    const words = examples.map(({ lines }) => new Set(lines.flatMap(({ text }) => text.match(/\w+/g) ?? [])));
    const shown = directives.some(includedPath) || !usual ? directives : [...directives, usual];
    return examples.map((example, index): Job => {
      const names = [...shown, ...example.lines.map(({ text }) => text)].flatMap(
        (line) => includedPath(line) ?? [],
      );
      const headers = names.flatMap((name) => {
        const header = facts.includedBy(page.path).get(name) ?? facts.headers?.includes.resolve(name);
        return header ? { name, folder: folderFinding(name, header.paths) } : [];
      });
      const unbuilt = headers.find(({ folder }) => folder === undefined)?.name;
      return {
        page,
        example,
        program: programFor(example, shown),
        includeFolders: includeFoldersOf(
          facts,
          names,
          headers.flatMap(({ folder }) => folder ?? []),
        ),
        unbuiltHeader: unbuilt && `the build makes ${quote(unbuilt)}; add its folder to CFLAGS with -I`,
        surroundings: {
          isOnPage: (name) => words.slice(0, index).some((earlier) => earlier.has(name)),
          isLibraryName: (name) =>
            [name, name.toLowerCase()].some((spelling) => facts.headers?.homeOf(spelling)),
        },
      };
    });
  });
}
