import type { Declaration } from "./c/types.js";
import { MAX_DECLARATIONS, type PageCode, type WrittenCode } from "./page-code.js";
import { allowedFor } from "./roles.js";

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

/** What is written like a prototype, and was not read as one. Those past the limit on declarations are among them. */
function unreadPrototypes({ statements, declarations }: WrittenCode): { name: string; at: number }[] {
  return statements
    .slice(0, 2 * MAX_DECLARATIONS)
    .flatMap(({ at, end, head }) =>
      head?.hasResult && !declarations.some(({ nameAt }) => at <= nameAt && nameAt < end)
        ? { name: head.name, at: head.at }
        : [],
    );
}

const hasResult = ({ type }: Declaration): boolean => type.kind === "function" && type.returns !== undefined;

function outcomeOf(declaration: Declaration, code: PageCode): Outcome | undefined {
  const { name, nameAt: at } = declaration;
  const { headers, elsewhere } = code;
  const allowed = allowedFor(declaration, code);
  if (allowed?.[0]) return { name, at, header: allowed[0].place.file.path };
  // The reader's own callback, which no header declares, or a line that may be no prototype at all.
  if (allowed || !hasResult(declaration)) return undefined;
  if (headers.placesOf(name).length > 0 || headers.whyUnread(name))
    return { name, at, obstacle: "declaration-unreadable" };
  return {
    name,
    at,
    obstacle: !elsewhere ? "not-found" : elsewhere === "system" ? "system-function" : "no-header",
  };
}

export function outcomesIn(code: PageCode): Outcome[] {
  const read = code.declarations.flatMap((one) => (one.kind === "function" && outcomeOf(one, code)) || []);
  const unread = unreadPrototypes(code).map(
    (head): Outcome => ({ ...head, obstacle: "prototype-unreadable" }),
  );
  return [...read, ...unread].sort((first, second) => first.at - second.at);
}

/** Every prototype, where one obstacle stands before them all. */
export function allStoppedBy(obstacle: Obstacle, code: WrittenCode): Outcome[] {
  const read = code.declarations.filter(hasResult).map(({ name, nameAt }) => ({ name, at: nameAt }));
  return [...read, ...unreadPrototypes(code)].map((one) => ({ ...one, obstacle }));
}
