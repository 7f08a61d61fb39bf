import { bareCode } from "./c/tokens.js";
import type { Declaration } from "./c/types.js";
import type { PageCode, WrittenCode } from "./page-code.js";
import { allowedFor } from "./synopsis.js";

/** Why a prototype was not held to a declaration. */
export type Obstacle =
  | "not-found"
  | "declaration-unreadable"
  | "prototype-unreadable"
  | "no-header"
  | "system-function"
  | "turned-off";

/** A prototype in a page's code, and either the header that it was compared with or why it was not. */
export type Outcome = { name: string; at: number } & ({ header: string } | { obstacle: Obstacle });

/** The names of what is written like a prototype, and was not read as one. */
function unreadPrototypes({ text, declarations }: WrittenCode): Outcome[] {
  const heads = bareCode(text).matchAll(/^[ \t]*(?:\w+[ \t*]+){1,8}(\w+) ?\(/gm);
  return [...heads]
    .slice(0, 200)
    .map(({ 0: head, 1: name = "", index }) => ({ name, at: index + head.lastIndexOf(name) }))
    .filter(({ at }) => !declarations.some((one) => one.at <= at && at < one.end))
    .map((head) => ({ ...head, obstacle: "prototype-unreadable" }));
}

function outcomeOf(declaration: Declaration, code: PageCode): Outcome | undefined {
  const { name, nameAt: at } = declaration;
  const { headers } = code;
  const allowed = allowedFor(declaration, code);
  if (allowed?.[0])
    return allowed[0].place.file === code.file ? undefined : { name, at, header: allowed[0].place.file.path };
  // The reader's own callback, which no header declares.
  if (allowed) return undefined;
  if (headers.placesOf(name).length > 0) return { name, at, obstacle: "declaration-unreadable" };
  return { name, at, obstacle: "not-found" };
}

const isFunction = ({ kind }: Declaration): boolean => kind === "function";

export function outcomesIn(code: PageCode): Outcome[] {
  const read = code.declarations.filter(isFunction).flatMap((one) => outcomeOf(one, code) ?? []);
  return [...read, ...unreadPrototypes(code)].sort((first, second) => first.at - second.at);
}

/** Every prototype, where one obstacle stands before them all. */
export function allStoppedBy(obstacle: Obstacle, code: WrittenCode): Outcome[] {
  return code.declarations.filter(isFunction).map(({ name, nameAt }) => ({ name, at: nameAt, obstacle }));
}
