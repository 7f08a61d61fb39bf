import { SEARCH_BOX_SCRIPT } from "./search-box.js";

/** Runs in the reader's browser. Without it the list stays whole. */
export const INDEX_SCRIPT = String.raw`${SEARCH_BOX_SCRIPT}
const MAX_HITS = 8;
const OVER_TLS = ["HTTPS", "FTPS", "IMAPS", "POP3S", "SMTPS"];
const list = document.getElementById("pages");
const terms = JSON.parse(document.getElementById("terms").textContent);
const lower = (text) => text.toLowerCase();
const pages = [...list.children].map((row, index) => {
  const [items, mentions] = terms[index];
  const title = row.firstChild.textContent;
  const names = [title, title.replace(/\(\w+\)$/, ""), ...row.dataset.names.split(",")];
  const inside = [
    ...items.map(([label, anchor, ...names]) => ({ label, anchor, names, text: lower(label), isItem: true })),
    ...mentions.map(([label, anchor]) => ({ label, anchor, names: [label], text: lower(label), isItem: false })),
  ];
  return { row, names, inside, text: lower(row.textContent + " " + row.dataset.names) };
});

const numbers = (version) => (version.match(/\d+/g) ?? []).map(Number);
const lists = (names, name) => names.split(",").some((listed) => listed === name || listed === "All");

function isAvailable(added, version) {
  const differs = added.findIndex((part, index) => part !== (version[index] ?? 0));
  return added.length > 0 && (differs < 0 || added[differs] < (version[differs] ?? 0));
}

function passes({ protocols, backends, added }, { protocol, specific, backend, version = "" }) {
  return (
    (!protocol || lists(protocols, protocol) || (OVER_TLS.includes(protocol) && lists(protocols, "TLS"))) &&
    !(specific && lists(protocols, "All")) &&
    (!backend || lists(backends, backend)) &&
    (numbers(version).length === 0 || isAvailable(numbers(added), numbers(version)))
  );
}

// Lower is better: the very name, the name in another letter case, a part of it, and other text.
function closeness(names, query) {
  if (names.includes(query)) return 0;
  if (names.some((name) => lower(name) === lower(query))) return 10;
  return names.some((name) => lower(name).includes(lower(query))) ? 20 : 30;
}

// At one closeness, a page comes before an item. A mere mention counts for little unless it is the very name.
function search(page, query) {
  const words = lower(query).split(/\s+/);
  const missing = words.filter((word) => !page.text.includes(word));
  const hits = (query ? page.inside : [])
    .filter(({ text }) => (missing.length > 0 ? missing : words).every((word) => text.includes(word)))
    .map((term) => {
      const rank = closeness(term.names, query);
      return { ...term, rank: rank + (term.isItem ? 1 : rank < 20 ? 2 : 20) };
    })
    .filter(({ isItem, rank }) => isItem || rank < 20 || missing.length > 0)
    .sort((first, second) => first.rank - second.rank);
  const own = missing.length > 0 ? Infinity : query ? closeness(page.names, query) : 0;
  return { row: page.row, hits, rank: Math.min(own, hits[0]?.rank ?? Infinity) };
}

function showHits(row, hits, limit = MAX_HITS) {
  row.querySelector("p")?.remove();
  if (hits.length === 0) return;
  const line = row.appendChild(document.createElement("p"));
  for (const { label, anchor } of hits.slice(0, limit)) {
    const href = row.firstChild.getAttribute("href") + "#" + anchor;
    line.append(Object.assign(document.createElement("a"), { href, textContent: label }), " ");
  }
  if (hits.length <= limit) return;
  const more = line.appendChild(document.createElement("button"));
  more.textContent = hits.length - limit + " more";
  more.addEventListener("click", () => {
    showHits(row, hits, Infinity);
    row.lastChild.children[limit].focus();
  });
}

function find(query, filters) {
  return pages
    .filter(({ row }) => passes(row.dataset, filters))
    .map((page) => search(page, query))
    .filter(({ rank }) => rank < Infinity)
    .sort((first, second) => first.rank - second.rank);
}

// A name is often pasted with what stood around it: open(path), --retry 3, %{size}.
function pastedName(query) {
  const [, option, symbol] = /^[^\w-]*(?:(--?\w[\w.-]*)|(\w[\w.-]*)(?=[^\w\s.-]|$))/.exec(query) ?? [];
  return option ?? symbol;
}

function show() {
  const filters = Object.fromEntries(new FormData(form));
  const query = filters.search.trim();
  let results = find(query, filters);
  const name = results.length === 0 && pastedName(query);
  if (name) results = find(name, filters);
  const found = results.length + " of " + pages.length + " pages" + (name ? " for " + name : "");
  for (const { row, hits } of results) showHits(row, hits);
  list.replaceChildren(...results.map(({ row }) => row));
  document.getElementById("count").textContent =
    results.length > 0 ? found : "No page matches. Try fewer words or filters.";
}

function readAddress() {
  const given = new URLSearchParams(location.search);
  for (const control of form.elements) {
    if (control.type === "checkbox") control.checked = given.has(control.name);
    else control.value = given.get(control.name) ?? "";
    if (control.selectedIndex < 0) control.value = "";
  }
  show();
}

function writeAddress() {
  const address = new URL(location.href);
  address.search = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
  history.replaceState(null, "", address);
}

form.addEventListener("input", show);
form.addEventListener("input", writeAddress);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("popstate", readAddress);
addEventListener("pageshow", readAddress);
`;
