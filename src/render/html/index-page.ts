import type { Metadata } from "../../document/tree.js";
import { escapeHtml } from "./escape.js";
import { INDEX_SCRIPT } from "./index-script.js";
import { link } from "./inline.js";
import { searchInput } from "./search-box.js";
import { type SearchTerms, searchData } from "./search-terms.js";
import { htmlFile, languageTag } from "./shell.js";

export interface IndexEntry {
  name: string;
  meta: Metadata;
  /** Those in NAME, and any others. */
  names: readonly string[];
  description: string;
  href: string;
  terms: SearchTerms;
}

const ONLY_SPECIFIC =
  '<label class="switch"><input name="specific" type="checkbox" value="1">Hide pages that apply to all</label>';

function row({ name, meta, names, description, href }: IndexEntry): string {
  const language = meta.language;
  const summary = language
    ? `<span lang="${languageTag(language)}">${escapeHtml(`[${language}] ${description}`)}</span>`
    : `<span>${escapeHtml(description)}</span>`;
  const data = {
    protocols: meta.protocols,
    backends: meta.backends,
    added: meta.addedIn,
    names,
  };
  const attributes = Object.entries(data).map(
    ([key, value]) => ` data-${key}="${escapeHtml(String(value))}"`,
  );
  return `<li${attributes.join("")}>${link(href, escapeHtml(`${name}(${meta.section})`))} ${summary}</li>`;
}

function choice(label: string, name: string, values: readonly string[]): string {
  const names = [...new Set(values)].filter((value) => value !== "All" && value !== "none").sort();
  const options = names.map((value) => `<option>${escapeHtml(value)}</option>`).join("");
  return (
    options &&
    `<label>${label}<select name="${name}"><option value="">Any</option>${options}</select></label>\n`
  );
}

export function renderIndex(entries: readonly IndexEntry[]): string {
  const sortKey = (entry: IndexEntry): string => `${entry.name.toLowerCase()} ${entry.meta.language ?? ""}`;
  const sorted = entries.toSorted(
    (first, second) => Number(sortKey(first) > sortKey(second)) - Number(sortKey(first) < sortKey(second)),
  );
  const projects = entries.map(({ meta }) => meta.project);
  const main = [...new Set(projects)].find(
    (name) => projects.filter((other) => other === name).length > projects.length / 2,
  );
  const title = main ? `${main} manual` : "Manual";
  const versions = entries.map(({ meta }) => meta.addedIn).filter((version) => /^\d/.test(version));
  const example = escapeHtml(versions[versions.length >> 1] ?? "");
  const protocols = entries.flatMap(({ meta }) => meta.protocols);
  const protocolChoice = choice("Protocol", "protocol", protocols);
  const data = searchData(sorted.map(({ name, names, terms }) => ({ names: [name, ...names], terms })));
  const filters =
    (protocolChoice && protocols.includes("All")
      ? `<div>${protocolChoice}${ONLY_SPECIFIC}</div>\n`
      : protocolChoice) +
    choice(
      "TLS backend",
      "backend",
      entries.flatMap(({ meta }) => meta.backends),
    ) +
    (example &&
      `<label>Available in version<input name="version" placeholder="such as ${example}"></label>\n`);
  const body = `<header><h1>${escapeHtml(title)}</h1><p>Every page, with what it is about.</p></header>
<main>
<form role="search" hidden>
<label>Search${searchInput("page, item, symbol or words (press /)")}</label>
${filters}</form>
<p id="count" role="status">${entries.length} ${entries.length === 1 ? "page" : "pages"}</p>
<ul id="pages">
${sorted.map(row).join("\n")}
</ul>
</main>
<script type="application/json" id="terms">${data}</script>`;
  return htmlFile(title, body, INDEX_SCRIPT);
}
