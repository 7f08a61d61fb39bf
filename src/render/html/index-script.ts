/** Runs in the reader's browser. The form stays hidden without it, and the list whole. */
export const INDEX_SCRIPT = String.raw`
const form = document.querySelector("form");
const rows = [...document.querySelectorAll("#pages li")];
const OVER_TLS = ["HTTPS", "FTPS", "IMAPS", "POP3S", "SMTPS"];
const numbers = (version) => (version.match(/\d+/g) ?? []).map(Number);
const lists = (names, name) => names.split(",").some((listed) => listed === name || listed === "All");

function isAvailable(added, version) {
  const differs = added.findIndex((part, index) => part !== (version[index] ?? 0));
  return added.length > 0 && (differs < 0 || added[differs] < (version[differs] ?? 0));
}

function filter() {
  const value = (name) => form.elements[name]?.value ?? "";
  const words = value("search").toLowerCase().split(/\s+/);
  const [protocol, backend, version] = [value("protocol"), value("backend"), numbers(value("version"))];
  let shown = 0;
  for (const row of rows) {
    const { protocols, backends, added, names } = row.dataset;
    const text = (row.textContent + " " + names).toLowerCase();
    const matches =
      words.every((word) => text.includes(word)) &&
      (!protocol || lists(protocols, protocol) || (OVER_TLS.includes(protocol) && lists(protocols, "TLS"))) &&
      (!backend || lists(backends, backend)) &&
      (version.length === 0 || isAvailable(numbers(added), version));
    row.hidden = !matches;
    shown += matches;
  }
  document.getElementById("count").textContent =
    shown > 0 ? shown + " of " + rows.length + " pages" : "No page matches. Try fewer words or filters.";
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("pageshow", filter);
`;
