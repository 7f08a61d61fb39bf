import { escapeHtml } from "./escape.js";

/** Runs in the reader's browser. The form stays hidden without it, since searching takes a script. */
export const SEARCH_BOX_SCRIPT = `
const form = document.querySelector("form");
form.hidden = false;
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.metaKey || (event.ctrlKey && !event.altKey) || event.target.matches("input:not([type=checkbox])")) return;
  event.preventDefault();
  form.elements.search.focus();
  form.elements.search.select();
});
`;

export function searchInput(placeholder: string, attributes = ""): string {
  const typing = 'autocomplete="off" autocapitalize="off" spellcheck="false" aria-keyshortcuts="/"';
  return `<input name="search" type="search" placeholder="${placeholder}" ${typing}${attributes}>`;
}

/** For the top of a page: it opens the index with the search filled in. */
export function searchBox(indexHref: string): string {
  const input = searchInput("Search (press /)", ' aria-label="Search"');
  return `<form role="search" action="${escapeHtml(indexHref)}" hidden>${input}</form>`;
}
