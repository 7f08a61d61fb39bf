/** Looks for a function in all of a repository's headers, for when no page's `#include` leads to it yet. */
import { UserError } from "../base/user-error.js";
import { MAX_PAGE_BYTES } from "../document/fault.js";
import { type Parameter, spell } from "../facts/c/types.js";
import { Facts } from "../facts/facts.js";
import { remoteness } from "../facts/finding/header-kinds.js";
import { includeName } from "../facts/include-graph.js";
import { describePlace } from "../facts/place.js";
import { looksLikeHeader } from "../facts/sources.js";
import type { Snapshot } from "../snapshot/snapshot.js";
import type { Analysis } from "./analysis.js";

/** A function as its header declares it. */
export interface Declared {
  /** What users put in their `#include`. */
  include: string;
  prototype: string;
  /** Their names, or "" for one without. */
  parameters: string[];
  /** `include/tide.h:12`. */
  place: string;
}

/** Those of the project itself that have one of the words. Tests and vendored copies are left out. */
export function headersMentioning(snapshot: Snapshot, names: ReadonlySet<string>): string[] {
  const mentions = (path: string): boolean => {
    try {
      const text = Buffer.from(snapshot.read(path, MAX_PAGE_BYTES)).toString("latin1");
      return text.match(/\w+/g)?.some((word) => names.has(word)) ?? false;
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  };
  return snapshot
    .list("")
    .filter((path) => looksLikeHeader(path) && remoteness(path, "") === 0 && mentions(path));
}

/** A type keeps no qualifier but `const`, so a parameter with another is copied from the header. */
function withQualifiers(parameter: Parameter, header: string): Parameter {
  const start = Math.max(header.lastIndexOf("(", parameter.at), header.lastIndexOf(",", parameter.at)) + 1;
  const text = header.slice(start, parameter.end).trim().replace(/\s+/g, " ");
  const isQualified = /\b(?:volatile|restrict)\b/.test(text) && /^[\w *[\]]+$/.test(text);
  return isQualified ? { ...parameter, type: undefined, name: text } : parameter;
}

function declaredIn({ headers }: Facts, name: string): Declared | undefined {
  const [declaration] = headers?.declarationsOf(name, "function") ?? [];
  if (!headers || declaration?.type.kind !== "function") return undefined;
  const parameters = declaration.type.parameters.map((one) => withQualifiers(one, declaration.file.text));
  return {
    include: includeName(headers.includes.entryTo(declaration.file)),
    prototype: `${spell({ ...declaration.type, parameters }, name)};`,
    parameters: declaration.type.parameters.map((parameter) => parameter.name),
    place: describePlace(declaration),
  };
}

export function findFunction(
  { facts, project: { snapshot, config } }: Analysis,
  name: string,
): Declared | undefined {
  const declared = declaredIn(facts, name);
  if (declared || config.headers !== undefined) return declared;
  return declaredIn(new Facts(snapshot, { headers: headersMentioning(snapshot, new Set([name])) }), name);
}
