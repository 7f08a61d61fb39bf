import { CURL_BACKENDS, CURL_PROTOCOLS } from "../document/dialect.js";
import type { Metadata } from "../document/tree.js";
import { type Diagnostic, errorAt } from "./diagnostic.js";

/** An error after which the script writes no page. */
export class Refusal extends Error {
  constructor(
    readonly line: number,
    message: string,
    readonly status = 2,
  ) {
    super(message);
  }
}

/** `key` is in lower case, or "-" for a list item. */
export interface HeaderLine {
  key: string;
  value: string;
}

export function isVersion(text: string): boolean {
  return text === "n/a" || (/^[\d.]{2,}$/.test(text) && !text.endsWith("."));
}

/** Undefined for a line that the script counts as an error. */
export function readHeaderLine(text: string): HeaderLine | undefined {
  const item = /^ +- (.*)/s.exec(text);
  if (item) return { key: "-", value: item[1] ?? "" };
  const match =
    /^(title|section|source|added-in|see-also|c|spdx-license-identifier|protocol|tls-backend):( *)(.*)/is.exec(
      text,
    );
  if (!match) return undefined;
  const key = match[1]?.toLowerCase() ?? "";
  const isSpaced = match[2] !== "";
  if (!isSpaced && (key === "c" || key === "spdx-license-identifier")) return undefined;
  const isIgnored = key === "protocol" || key === "tls-backend" || (key === "see-also" && !isSpaced);
  return { key, value: isIgnored ? "" : (match[3] ?? "") };
}

function checkNames(field: string, names: readonly string[], known: readonly string[], line: number): void {
  if (names.length === 0) {
    throw new Refusal(line, `no ${field} list: add "${field}:" and "  - " lines under it`);
  }
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    throw new Refusal(line, `unknown ${field} "${unknown}": use one of ${known.join(", ")}`);
  }
}

function checkFields(meta: Metadata, fields: ReadonlyMap<string, string>, line: number): void {
  const missing = (field: string, status?: number): Refusal =>
    new Refusal(line, `no ${field} in the header: add "${field}: ..."`, status);
  if (!meta.title) throw missing("Title", 1);
  if (!meta.section) throw missing("Section");
  if (!meta.source) throw missing("Source");
  if (meta.source === "libcurl" && !meta.addedIn) throw missing("Added-in");
  if (meta.seeAlso.length === 0) throw missing("See-also");
  if (!fields.get("c")) throw missing("c");
  if (!fields.get("spdx-license-identifier")) throw missing("SPDX-License-Identifier");
  if (Number.parseInt(meta.section, 10) !== 3) return;
  checkNames("Protocol", meta.protocols, CURL_PROTOCOLS, line);
  if (meta.protocols.includes("TLS")) checkNames("TLS-backend", meta.backends, CURL_BACKENDS, line);
}

/** Throws a Refusal. Counted errors are added to `diagnostics`. */
export function readScriptHeader(
  lines: readonly string[],
  diagnostics: Diagnostic[],
): { meta: Metadata; headerEnd: number } {
  const opening = lines.findIndex((text) => text.startsWith("---"));
  if (opening < 0) {
    throw new Refusal(lines.length, 'no header: start the page with fields between two "---" lines');
  }
  const fields = new Map<string, string>();
  const seeAlso: string[] = [];
  const protocols: string[] = [];
  const backends: string[] = [];
  const lists: Record<string, string[]> = {
    "see-also": seeAlso,
    protocol: protocols,
    "tls-backend": backends,
  };
  let list: string[] | undefined;
  let line = opening + 2;
  for (; line <= lines.length && !lines[line - 1]?.startsWith("---"); line++) {
    const { key, value } = readHeaderLine(lines[line - 1] ?? "") ?? { key: "", value: "" };
    if (key === "") {
      diagnostics.push(errorAt(line, "not a known field or a list item: correct or remove the line"));
    } else if (key === "-") {
      if (!list) {
        throw new Refusal(line, "list item with no list: put it under See-also, Protocol or TLS-backend");
      }
      list.push(value);
    } else if (lists[key]) {
      list = lists[key];
      if (value) list.push(value);
      else if (list === seeAlso && seeAlso.length > 0) {
        throw new Refusal(line, "second See-also: merge the lists");
      }
    } else if (key === "added-in" && !isVersion(value)) {
      throw new Refusal(line, `"${value}" is no version: write digits and dots, or n/a`);
    } else fields.set(key, value);
  }
  const [title = "", section = "", source = "", addedIn = ""] = [
    "title",
    "section",
    "source",
    "added-in",
  ].map((key) => fields.get(key));
  const meta = { title, section, source, project: "curl", addedIn, protocols, backends, seeAlso };
  if (line <= lines.length) checkFields(meta, fields, line);
  return { meta, headerEnd: line };
}
