import type { Config } from "../config/config.js";
import { type FieldName, valuesOf } from "../curldown/header.js";
import { type Page, stemOf } from "../curldown/page.js";
import { sectionName } from "../curldown/parse.js";

export interface StarterOptions {
  title: string;
  /** Used when nothing else names the project. */
  projectName: string;
  section?: string | undefined;
  source?: string | undefined;
  /** A page of the same project, whose copyright, licence, source and section carry over. */
  neighbour?: Page | undefined;
}

/** A page with the commonest copyright line, which is likelier the project's than one author's. */
export function mostTypical(pages: readonly Page[]): Page | undefined {
  const copyrightOf = (page: Page): string => valuesOf(page.header, "c").join();
  const counts = new Map<string, number>();
  for (const page of pages) counts.set(copyrightOf(page), (counts.get(copyrightOf(page)) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return pages.find((page) => counts.get(copyrightOf(page)) === most);
}

/** A new page that passes every rule. */
export function starterPage(options: StarterOptions, config: Config): string {
  const { title, neighbour } = options;
  const inherited = (field: FieldName): string | undefined =>
    neighbour && valuesOf(neighbour.header, field)[0];
  const section = options.section ?? inherited("Section") ?? "3";
  const source = options.source?.trim() ?? inherited("Source") ?? config.project ?? options.projectName;
  const isLibrary = section.startsWith("3");
  const needs = (field: FieldName): boolean => config.requiredFields?.includes(field) ?? false;
  const hasProtocols =
    (isLibrary && (!neighbour || source === "libcurl" || !!inherited("Protocol"))) || needs("Protocol");
  const hasBackends = needs("TLS-backend");

  const header = [
    `c: ${inherited("c") ?? `Copyright (C) The ${source} contributors`}`,
    `SPDX-License-Identifier: ${inherited("SPDX-License-Identifier") ?? "NOASSERTION"}`,
    `Title: ${title}`,
    `Section: ${section}`,
    `Source: ${source}`,
    "See-also:",
    `  - ${neighbour ? `${stemOf(neighbour.path)} (${neighbour.meta.section})` : "man (1)"}`,
    ...(hasBackends
      ? ["Protocol:", "  - TLS", "TLS-backend:", "  - All"]
      : hasProtocols
        ? ["Protocol:", "  - All"]
        : []),
    "Added-in: n/a",
  ];
  const sections = [
    ["NAME", `${title} - what it does, in a few words`],
    ["SYNOPSIS", isLibrary ? `~~~c\nint ${title}(void);\n~~~` : `**${title}** [options]`],
    ["DESCRIPTION", "What it is for, and how to use it."],
    ...(hasProtocols || hasBackends ? [["%PROTOCOLS%"]] : []),
    ["EXAMPLE", isLibrary ? `~~~c\nint result = ${title}();\n~~~` : `~~~\n${title}\n~~~`],
    ["%AVAILABILITY%"],
    [isLibrary ? "RETURN VALUE" : "EXIT STATUS", "Zero on success."],
  ];
  const order = (config.sectionOrder ?? []).map(sectionName);
  const rankOf = ([name = ""]: string[]): number => order.indexOf(sectionName(name));
  const ranked = sections
    .filter((part) => rankOf(part) >= 0)
    .sort((first, second) => rankOf(first) - rankOf(second));
  const body = sections.map((part) => `# ${((rankOf(part) >= 0 && ranked.shift()) || part).join("\n\n")}`);
  return `---\n${header.join("\n")}\n---\n\n${body.join("\n\n")}\n`;
}
