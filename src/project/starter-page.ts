import { commonest } from "../base/commonest.js";
import type { Config } from "../config/config.js";
import { PageError } from "../document/fault.js";
import { type FieldName, valuesOf } from "../document/header.js";
import { type Page, sectionName, stemOf } from "../document/page.js";
import { offers, tryParsePage } from "../document/reader.js";
import { splitReference } from "../document/references.js";
import type { Declared } from "./header-search.js";
import { familyOf } from "./page-family.js";
import {
  exampleOf,
  sharedText,
  synopsisOf,
  type UsualSection,
  usualDeclaration,
  usualSections,
} from "./usual-sections.js";

/** The rule `template-leftover` reports each of these until it is replaced. */
export const BLANKS = {
  summary: "TODO: say what it does, in a few words",
  synopsis: "TODO: give the #include and the prototype.",
  description: "TODO: say what it is for, and how to use it.",
  parameter: "TODO: describe this parameter.",
  section: "TODO: write this section, or remove it.",
};

export interface StarterOptions {
  title: string;
  /** Used when nothing else names the project. */
  projectName: string;
  section?: string | undefined;
  source?: string | undefined;
  /** The readable pages of the same folder, or else of the project. */
  neighbours: readonly Page[];
  /** The function of that name, if the headers have one. */
  declared?: Declared | undefined;
}

/** What is settled about the new page before any of it is written. */
interface Plan {
  title: string;
  section: string;
  source: string;
  declared: Declared | undefined;
  /** The pages whose shape it takes. */
  family: readonly Page[];
  /** The pages whose copyright line and licence it takes: the family, if there is one. */
  models: readonly Page[];
}

export function parameterLabels(declared: Declared | undefined): string[] {
  return declared?.parameters.map((name, index) => name || `parameter ${index + 1}`) ?? [];
}

function usualValue(pages: readonly Page[], field: FieldName): string | undefined {
  return commonest(pages.flatMap((page) => valuesOf(page.header, field).slice(0, 1)))?.value;
}

export function likelySection({ title, section, declared, neighbours: all }: StarterOptions): string {
  if (section !== undefined) return section;
  const neighbours = declared ? all.filter(({ meta }) => /^[239]/.test(meta.section)) : all;
  // A project's first function is no command, though all its pages so far may be.
  const isFirstSymbol = title.includes("_") && !neighbours.some(({ path }) => stemOf(path).includes("_"));
  if (isFirstSymbol) return "3";
  const usual = commonest(familyOf(title, neighbours).map(({ meta }) => meta.section));
  return usual?.value ?? neighbours[0]?.meta.section ?? "3";
}

function planOf(options: StarterOptions, config: Config): Plan {
  const { title, declared, ...given } = options;
  const section = likelySection(options);
  const neighbours = given.neighbours.filter((page) => offers(page, "curldown-header"));
  const peers = neighbours.filter(({ meta }) => meta.section === section);
  const family = familyOf(title, peers);
  const models = family.length > 0 ? family : neighbours;
  const source = given.source?.trim() ?? usualValue(models, "Source") ?? config.project ?? given.projectName;
  return { title, section, source, declared, family, models };
}

/** The page that most of the family's texts name, as the options of one function all name it. */
function usualMention({ title, family }: Plan): string | undefined {
  const mentionsIn = ({ source }: Page): Set<string> =>
    new Set(source.text.match(/(?<![\w-])\w[\w-]*\(\d\)/g));
  const mentions = family.flatMap((page) => [...mentionsIn(page)]);
  const usual = commonest(mentions.filter((mention) => !mention.startsWith(`${title}(`)));
  return usual && usual.count > Math.max(1, family.length / 2) ? usual.value.replace("(", " (") : undefined;
}

/** The page that many of the family point to, or else one of the neighbours. */
function firstSeeAlso(plan: Plan): string {
  const { title, family, models } = plan;
  const references = family.flatMap(({ meta }) =>
    meta.seeAlso.flatMap((entry) => splitReference(entry) ?? []),
  );
  const usual = commonest(
    references.filter(({ name }) => name !== title).map(({ name, section }) => `${name} (${section})`),
  );
  if (usual && usual.count > Math.max(1, family.length / 3)) return usual.value;
  return (
    usualMention(plan) ?? (models[0] ? `${stemOf(models[0].path)} (${models[0].meta.section})` : "man (1)")
  );
}

function protocolLines({ section, source, models }: Plan, config: Config): string[] {
  if (config.requiredFields?.includes("TLS-backend"))
    return ["Protocol:", "  - TLS", "TLS-backend:", "  - All"];
  const isUsual = models.filter(({ meta }) => meta.protocols.length > 0).length >= models.length / 2;
  const isWanted = section.startsWith("3") && (isUsual || source === "libcurl");
  return isWanted || config.requiredFields?.includes("Protocol") ? ["Protocol:", "  - All"] : [];
}

/** For a page with no family. */
function plainSections({ section }: Plan): UsualSection[] {
  const last = section.startsWith("3") ? "RETURN VALUE" : "EXIT STATUS";
  const names = ["NAME", "SYNOPSIS", "DESCRIPTION", "PROTOCOLS", "EXAMPLE", "AVAILABILITY", last];
  return names.map((name) => ({ name, title: name, bodies: [] }));
}

/** What to start from in the sections that must differ from page to page. */
function ownTexts(
  sections: readonly UsualSection[],
  { title, section, declared }: Plan,
): Map<string, string> {
  const synopses = sections.find(({ name }) => name === "SYNOPSIS")?.bodies ?? [];
  const usual = usualDeclaration(synopses, title);
  const declaration = declared?.prototype ?? usual;
  const isLibrary = section.startsWith("3") || declared !== undefined;
  const parameters = parameterLabels(declared).map(
    (name) =>
      `## ${name.replace(/^_+|_+$/g, (marks) => marks.replaceAll("_", "\\_"))}\n\n${BLANKS.parameter}`,
  );
  const returnsAsUsual = declaration.split(title)[0] === usual.split(title)[0];
  return new Map([
    ["NAME", `${title} - ${BLANKS.summary}`],
    [
      "SYNOPSIS",
      isLibrary
        ? synopsisOf(declaration, synopses, declared?.include)
        : (sharedText(synopses) ?? `**${title}** [options]`),
    ],
    ["DESCRIPTION", [BLANKS.description, ...parameters].join("\n\n")],
    // What the others say of their result is not true of another type.
    ...(returnsAsUsual ? [] : [["RETURN VALUE", BLANKS.section] as const]),
    ["EXAMPLE", isLibrary ? exampleOf(declaration) : `~~~\n${title}\n~~~`],
  ]);
}

function sectionText({ name, title, bodies }: UsualSection, own: ReadonlyMap<string, string>): string {
  if (name === "PROTOCOLS" || name === "AVAILABILITY") return `# %${name}%`;
  return `# ${title}\n\n${own.get(name) ?? sharedText(bodies) ?? BLANKS.section}`;
}

/** Those that `section-order` lists change places among themselves. */
function inConfiguredOrder(sections: readonly UsualSection[], config: Config): UsualSection[] {
  const order = (config.sectionOrder ?? []).map(sectionName);
  const rankOf = ({ name }: UsualSection): number => order.indexOf(name);
  const ranked = sections
    .filter((section) => rankOf(section) >= 0)
    .sort((first, second) => rankOf(first) - rankOf(second));
  return sections.map((section) => (rankOf(section) >= 0 && ranked.shift()) || section);
}

/** A new page, shaped like its neighbours. */
export function starterPage(options: StarterOptions, config: Config): string {
  const plan = planOf(options, config);
  const { title, section, source, family, models } = plan;
  const parsed = family.flatMap((page) => {
    const tree = tryParsePage(page, config);
    return tree instanceof PageError ? [] : tree;
  });
  const usual = usualSections(parsed, title);
  const protocols = protocolLines(plan, config);
  // SEE ALSO is made from the header.
  const sections = (usual.some(({ name }) => name === "NAME") ? usual : plainSections(plan)).filter(
    ({ name }) => name !== "SEE ALSO" && (name !== "PROTOCOLS" || protocols.length > 0),
  );
  const hasVersion =
    source === "libcurl" ||
    config.requiredFields?.includes("Added-in") ||
    sections.some(({ name }) => name === "AVAILABILITY") ||
    family.every(({ meta }) => meta.addedIn !== "");
  const header = [
    `c: ${usualValue(models, "c") ?? `Copyright (C) The ${source} contributors`}`,
    `SPDX-License-Identifier: ${usualValue(models, "SPDX-License-Identifier") ?? "NOASSERTION"}`,
    `Title: ${title}`,
    `Section: ${section}`,
    `Source: ${source}`,
    "See-also:",
    `  - ${firstSeeAlso(plan)}`,
    ...protocols,
    ...(hasVersion ? ["Added-in: n/a"] : []),
  ];
  const own = ownTexts(sections, plan);
  const body = inConfiguredOrder(sections, config).map((part) => sectionText(part, own));
  return `---\n${header.join("\n")}\n---\n\n${body.join("\n\n")}\n`;
}
