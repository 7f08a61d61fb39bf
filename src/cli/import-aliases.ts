/** Finds the page that each stub and link among the files to import leads to. */
import { statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { addTo } from "../base/multimap.js";
import { UserError } from "../base/user-error.js";
import { decode, linesOf } from "../document/source.js";
import { foreignCompression, pageNameOf, sectionInName } from "../import/file-names.js";
import { stubIn } from "../import/import-page.js";
import { type Input, placeOf, readInput } from "./import-inputs.js";

export interface Alias {
  /** As the stub or the link gives it. */
  target: string;
  line: number;
  /** Undefined if it leads to none of the files that are imported. */
  page: Input | undefined;
}

/** man-db follows about as many. */
const MAX_STEPS = 10;
const MAX_STUB_BYTES = 16 * 1024;

/** What the file is called once it is installed, which is what a `.so` names. */
function installedName(path: string): string {
  return `${pageNameOf(basename(path))}.${sectionInName(basename(path))?.toLowerCase() ?? ""}`;
}

interface Probe {
  stub?: Omit<Alias, "page"> | undefined;
  /** Set for a file with hard links: the same for each of its names. */
  file?: string;
  title?: string | undefined;
}

function probe({ path, linkTarget }: Input): Probe {
  if (linkTarget !== undefined) return { stub: { target: linkTarget, line: 1 } };
  const stats = statSync(path, { bigint: true });
  // A pipe can be read only once.
  if (!stats.isFile() || foreignCompression(path) || (stats.size > MAX_STUB_BYTES && stats.nlink < 2))
    return {};
  try {
    const source = decode(readInput(path));
    const stub = stubIn(linesOf(source));
    const title = /^\.TH[ \t]+"?([^\s"]+)/m.exec(source.text)?.[1]?.replaceAll("\\", "").toLowerCase();
    return stub || stats.nlink < 2 ? { stub } : { file: `${stats.dev}:${stats.ino}`, title };
  } catch (error) {
    // The import of that file says why.
    if (error instanceof UserError) return {};
    throw error;
  }
}

/** Of the names of one file, the page's is the one that its title has. The others are links to it. */
function hardLinks(probes: ReadonlyMap<Input, Probe>): Map<Input, Alias> {
  const names = new Map<string, Input[]>();
  for (const [input, { file }] of probes) if (file) addTo(names, file, input);
  const links = new Map<Input, Alias>();
  for (const inputs of names.values()) {
    const isTitled = (input: Input): boolean =>
      pageNameOf(basename(input.path)).toLowerCase() === probes.get(input)?.title;
    const page = inputs.find(isTitled) ?? (inputs[0] as Input);
    for (const input of inputs) if (input !== page) links.set(input, { target: page.path, line: 1, page });
  }
  return links;
}

export function findAliases(inputs: readonly Input[]): Map<Input, Alias> {
  const probes = new Map(inputs.map((input) => [input, probe(input)]));
  const aliases = hardLinks(probes);
  const byPlace = new Map<string, Input>();
  const byName = new Map<string, Input[]>();
  for (const input of inputs) {
    const place = placeOf(input.path);
    byPlace.set(place, input).set(`${dirname(place)}\0${installedName(place)}`, input);
    addTo(byName, installedName(place), input);
  }
  const stepFrom = (input: Input, target: string): Input | undefined => {
    const folder = dirname(placeOf(input.path));
    const linked = resolve(folder, target);
    const inFolder = (place: string): Input | undefined => byPlace.get(`${place}\0${installedName(target)}`);
    if (input.linkTarget !== undefined) return byPlace.get(linked) ?? inFolder(dirname(linked));
    // `.so man3/tide.3` counts from the top of the installed manual, wherever the project keeps that page.
    const places = [dirname(join(folder, "..", target)), dirname(linked), folder].map(inFolder);
    const namesakes = byName.get(installedName(target))?.slice(0, 2) ?? [];
    return [...places, ...namesakes].find((other) => other !== undefined && other !== input);
  };
  const pageOf = (start: Input): Input | undefined => {
    let input: Input | undefined = start;
    for (let step = 0; input && step < MAX_STEPS; step++) {
      const stub: Probe["stub"] = probes.get(input)?.stub;
      if (!stub) return aliases.get(input)?.page ?? input;
      input = stepFrom(input, stub.target);
    }
    return undefined;
  };
  for (const [input, { stub }] of probes) if (stub) aliases.set(input, { ...stub, page: pageOf(input) });
  return aliases;
}
