import { commonest } from "../base/commonest.js";
import type { Page } from "../document/page.js";
import { escapeArgument, quoteArgument } from "../render/roff-escape.js";
import type { Declared } from "./header-search.js";
import { BLANKS, likelySection, parameterLabels, type StarterOptions } from "./starter-page.js";

const quoted = (text: string): string => `"${escapeArgument(text)}"`;

/** As man-pages(7) sets it: bold, with each parameter's name in italics and on a line of its own. */
function prototypeLines({ prototype, parameters }: Declared): string[] {
  const indent = " ".repeat(prototype.indexOf("(") + 1);
  const names = parameters.filter(Boolean);
  return prototype.split(/(?<=,) /).map((part, index) => {
    const line = index === 0 ? part : indent + part;
    const at = names[0] ? line.search(new RegExp(`\\b${names[0].replace(/\W/g, "\\$&")}(?=[[,)])`)) : -1;
    const name = at < 0 ? undefined : names.shift();
    return name
      ? `.BI ${quoted(line.slice(0, at))} ${name} ${quoted(line.slice(at + name.length))}`
      : `.B ${quoted(line)}`;
  });
}

function synopsisLines(title: string, isLibrary: boolean, declared: Declared | undefined): string[] {
  if (declared)
    return [
      ".nf",
      `.B ${quoted(`#include <${declared.include}>`)}`,
      ".PP",
      ...prototypeLines(declared),
      ".fi",
    ];
  return isLibrary ? [BLANKS.synopsis] : [`.B ${title.replaceAll("-", "\\-")}`, ".RI [ options ]"];
}

function usualSource(pages: readonly Page[]): string | undefined {
  return commonest(pages.map(({ meta }) => meta.source).filter(Boolean))?.value;
}

/** A new page in man(7) roff, and its manual section. */
export function starterRoff(options: StarterOptions, date: string): { text: string; section: string } {
  const { title, neighbours, declared } = options;
  const section = likelySection(options);
  const source = options.source?.trim() ?? usualSource(neighbours) ?? options.projectName;
  const isLibrary = /^[23]/.test(section);
  const lines = [
    `.TH ${title} ${section} ${date} ${quoted(source)}`,
    ".SH NAME",
    `${title.replaceAll("-", "\\-")} \\- ${BLANKS.summary}`,
    ".SH SYNOPSIS",
    ...synopsisLines(title, isLibrary, declared),
    ".SH DESCRIPTION",
    BLANKS.description,
    ...parameterLabels(declared).flatMap((name) => [".TP", `.I ${quoteArgument(name)}`, BLANKS.parameter]),
    `.SH ${isLibrary ? "RETURN VALUE" : "EXIT STATUS"}`,
    BLANKS.section,
  ];
  return { text: `${lines.join("\n")}\n`, section };
}
