import {
  backendSentence,
  type GeneratedName,
  joinNames,
  TLS_PROTOCOLS,
} from "../document/generated-sections.js";
import type { Metadata } from "../document/tree.js";
import { lowerCase } from "./prose.js";

function protocolsText({ protocols, backends }: Metadata): string {
  const sorted = protocols.toSorted();
  const others = sorted.filter((name) => name !== "TLS");
  let text = lowerCase(joinNames(others, sorted.at(-1)));
  if (others.length < sorted.length) text += `${text ? " and " : " "}${TLS_PROTOCOLS}`;
  if (sorted.length === 1) text += sorted[0] === "All" ? " supported protocols" : " only";
  return `This functionality affects ${text}${protocols[0] === "TLS" ? `\n\n${backendSentence(backends)}` : ""}`;
}

/** A generated section's roff, with the script's slips of wording. */
export function generatedSection(name: GeneratedName, meta: Metadata): string {
  if (name === "PROTOCOLS") return `.SH PROTOCOLS\n${protocolsText(meta)}\n`;
  return meta.addedIn === "n/a" ? "" : `.SH AVAILABILITY\nAdded in ${meta.project} ${meta.addedIn}\n`;
}
