import { commonest } from "../base/commonest.js";
import { type ParsedPage, sectionName, stemOf } from "../document/page.js";

const MAX_LINE_LENGTH = 79;
const MIN_FORMULA_WORDS = 3;

export interface UsualSection {
  /** In upper case, and with no `%` for a placeholder. */
  name: string;
  /** As most of the pages write it. */
  title: string;
  /** Each page's source for it, with the new page's name in place of its own. */
  bodies: string[];
}

function renamed(text: string, page: ParsedPage, name: string): string {
  const own = stemOf(page.path);
  const isWordCharacter = (index: number): boolean => /[\w-]/.test(text.charAt(index));
  return text.replaceAll(own, (_, at: number) =>
    isWordCharacter(at - 1) || isWordCharacter(at + own.length) ? own : name,
  );
}

/** The sections that most of `family` have, in their usual order. */
export function usualSections(family: readonly ParsedPage[], newName: string): UsualSection[] {
  const uses = new Map<string, { title: string; body: string; place: number; page: ParsedPage }[]>();
  for (const page of family) {
    for (const [index, { title, line }] of page.sections.entries()) {
      const end = page.sections[index + 1]?.line ?? page.lines.length + 1;
      const body = renamed(page.lines.slice(line, end - 1).join("\n"), page, newName);
      const others = uses.get(sectionName(title)) ?? [];
      if (others.at(-1)?.page === page) continue;
      others.push({ title, body: body.trim(), place: index / page.sections.length, page });
      uses.set(sectionName(title), others);
    }
  }
  const meanPlace = (all: { place: number }[]): number =>
    all.reduce((sum, { place }) => sum + place, 0) / all.length;
  return [...uses]
    .filter(([, all]) => all.length > family.length / 2)
    .sort(([, first], [, second]) => meanPlace(first) - meanPlace(second))
    .map(([name, all]) => ({
      name,
      title: commonest(all.map(({ title }) => title))?.value ?? name,
      bodies: all.map(({ body }) => body),
    }));
}

/** Sentences that most pages have word for word are the project's formula. A shared value, such as NULL, is not. */
export function sharedText(bodies: readonly string[]): string | undefined {
  const best = commonest(bodies);
  const isShared = best && best.count > Math.max(1, bodies.length / 2);
  return isShared && best.value.split(/\s+/).length >= MIN_FORMULA_WORDS ? best.value : undefined;
}

/** The C declaration that holds `name`, on one line, as the text before and after that name. */
function declarationIn(synopsis: string, name: string): { head: string; tail: string } | undefined {
  const statements = synopsis.replace(/^(?:#|~~~|```).*/gm, ";").split(";");
  for (const statement of statements) {
    const text = (statement.split("*/").at(-1) ?? "").replace(/\s+/g, " ").trim();
    const at = [`${name}(`, `${name},`, `${name})`]
      .map((use) => text.indexOf(use))
      .find((index) => index >= 0);
    if (at !== undefined) return { head: text.slice(0, at), tail: text.slice(at + name.length) };
  }
  return undefined;
}

function usualTail(tails: readonly string[]): string {
  const whole = commonest(tails);
  if (whole && !whole.value.startsWith("(")) return whole.value;
  // Functions of one family share little but their first parameter.
  const first = commonest(tails.map((tail) => tail.split(/[,)]/)[0] ?? ""));
  return first && first.count > 1 ? `${first.value})` : "(void)";
}

function wrapped(declaration: string, indent = " ".repeat(declaration.indexOf("(") + 1)): string {
  const comma = declaration.lastIndexOf(", ", MAX_LINE_LENGTH - 1);
  if (declaration.length <= MAX_LINE_LENGTH || comma < 0) return declaration;
  return `${declaration.slice(0, comma + 1)}\n${wrapped(indent + declaration.slice(comma + 2), indent)}`;
}

/** The declaration that is usual in these SYNOPSIS sections, on one line. */
export function usualDeclaration(bodies: readonly string[], name: string): string {
  const declarations = bodies.flatMap((body) => declarationIn(body, name) ?? []);
  const head = commonest(declarations.map((declaration) => declaration.head))?.value ?? "int ";
  // A function's parameters do not depend on what it returns, but an option's value depends on its function.
  const alike = declarations.filter((other) => other.head === head || !`${head}${other.head}`.includes("("));
  return `${head}${name}${usualTail(alike.map(({ tail }) => tail))};`;
}

/** A SYNOPSIS with the usual `#include` lines, unless they lack the header that is known to declare it. */
export function synopsisOf(declaration: string, bodies: readonly string[], header?: string): string {
  const usual = commonest(bodies.map((body) => body.match(/^#include .*/gm)?.join("\n") ?? ""))?.value;
  const includes = header === undefined || usual?.includes(`<${header}>`) ? usual : `#include <${header}>`;
  return `~~~c\n${includes ? `${includes}\n\n` : ""}${wrapped(declaration)}\n~~~`;
}

/** An EXAMPLE that calls what is declared, with the parameters' names for arguments. */
export function exampleOf(declaration: string): string {
  const [called, ...parameters] = declaration
    .replace(/\(\*(\w*)\)\([^()]*\)/g, "$1")
    .split(/[(,]/)
    .map((part) => part.replace(/\[.*/, "").match(/\w+/g)?.at(-1))
    .filter((word) => word !== undefined && word !== "void");
  return `~~~c\nint main(void)\n{\n${wrapped(`  ${called}(${parameters.join(", ")});`)}\n}\n~~~`;
}
