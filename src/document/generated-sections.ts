import type { Block, Metadata } from "./tree.js";

export type GeneratedName = "PROTOCOLS" | "AVAILABILITY";

export const TLS_PROTOCOLS = "all TLS based protocols: HTTPS, FTPS, IMAPS, POP3S, SMTPS etc.";

/** "a, b and c", where " and " comes before the name that equals `last`. */
export function joinNames(names: readonly string[], last: string | undefined): string {
  return names.map((name, index) => (index === 0 ? "" : name === last ? " and " : ", ") + name).join("");
}

export function backendSentence(backends: readonly string[]): string {
  if (backends[0] === "All") return "All TLS backends support this option.";
  if (backends[0] === "none") return "No TLS backend supports this option.";
  const sorted = backends.toSorted();
  return `This option works only with the following TLS backends:\n${joinNames(sorted, sorted.at(-1))}`;
}

function protocolParagraphs(meta: Metadata): string[] {
  const sorted = [...new Set(meta.protocols)].sort();
  if (sorted.length === 0) return [];
  const others = sorted.filter((name) => name !== "TLS");
  const named = joinNames(others, sorted.at(-1)).toLowerCase();
  if (others.length === sorted.length) {
    const ending = sorted.length > 1 ? "" : sorted[0] === "All" ? " supported protocols" : " only";
    return [`This functionality affects ${named}${ending}`];
  }
  const sentence = `This functionality affects ${named && `${named} and `}${TLS_PROTOCOLS}`;
  return meta.backends.length > 0 ? [sentence, backendSentence([...new Set(meta.backends)])] : [sentence];
}

/** The text of a generated section. Empty when the header gives it nothing to say. */
function generatedParagraphs(name: GeneratedName, meta: Metadata): string[] {
  if (name === "PROTOCOLS") return protocolParagraphs(meta);
  if (meta.addedIn === "" || meta.addedIn === "n/a") return [];
  return [`Added in ${meta.project && `${meta.project} `}${meta.addedIn}`];
}

export const PLACEHOLDERS = "Placeholders";

/** The most of the header's text that one placeholder prints. */
export function placeholderSize({ protocols, backends, project, addedIn }: Metadata): number {
  return [...protocols, ...backends, project, addedIn].reduce((sum, text) => sum + text.length + 2, 0);
}

/** The same for all the lines that cd2nroff might take for one. It finds them even in a fence of backticks. */
export function placeholderGrowth(text: string, meta: Metadata): number {
  return (text.match(/^# ["']?%/gm)?.length ?? 0) * placeholderSize(meta);
}

export function generatedBlocks(name: GeneratedName, meta: Metadata, line: number): Block[] {
  const block = (kind: "section" | "paragraph", text: string): Block => {
    return { kind, content: [{ kind: "text", text, line, column: 1 }], line, endLine: line, generated: true };
  };
  const blocks: Block[] = [];
  for (const text of generatedParagraphs(name, meta)) {
    blocks.push(blocks.length === 0 ? block("section", name) : { kind: "space", line, endLine: line });
    blocks.push(block("paragraph", text));
  }
  return blocks;
}
