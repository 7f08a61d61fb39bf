import { canonicalName } from "../../document/dialect.js";

/** What a written section states plainly, and the text that goes beyond that. */
export interface Statement {
  values: string[];
  rest: string;
}

const ADDED =
  /^(?:(?:this )?(?:function|option) (?:was )?)?added in\s(?:(?!version)([a-z][\w-]*)\s)?(?:version\s)?(\d+(?:\.\d+)+)/i;

/** "Added in 7.19.6". The version of anything but this project is not the page's. */
export function readAvailability(text: string, project: string): Statement | undefined {
  const [statement, name, version] = ADDED.exec(text) ?? [];
  if (!statement || !version) return undefined;
  if (name && ![project, `lib${project}`].some((own) => own.toLowerCase() === name.toLowerCase())) {
    return undefined;
  }
  const after = text.slice(statement.length);
  // After a comma the sentence goes on, and its second half could not stand alone.
  const ending = /^(?:\.?(?: *\n){2,}|\. *\n|\. +|\.?\s*$| *\n(?=[A-Z]))/.exec(after)?.[0];
  return ending === undefined ? undefined : { values: [version], rest: after.slice(ending.length) };
}

/** "SFTP and SCP", "HTTP(S)", "All". */
export function readProtocols(text: string, known: readonly string[]): Statement | undefined {
  const end = /\.(?:(?: *\n)+| +|$)|\n(?: *\n)+|$/.exec(text);
  if (!end || end.index > 500) return undefined;
  const values = text
    .slice(0, end.index)
    .replace(/^All protocols$/i, "All")
    .replace(/\sonly$/, "")
    .replace(/(\w+)\(S\)/g, "$1, $1S")
    .split(/,?\s+and\s+|,\s*/)
    .map((name) => canonicalName(name.trim(), known));
  const rest = text.slice(end.index + end[0].length);
  // TLS would need backends, and a later sentence about other protocols would make the list untrue.
  const namesMore = rest
    .split(/\W+/)
    .some((word) => known.includes(word) && word !== "All" && !values.includes(word));
  const isPlain = values.every(
    (name) => known.includes(name) && name !== "TLS" && (name !== "All" || values.length === 1),
  );
  return isPlain && !namesMore ? { values: [...new Set(values)], rest } : undefined;
}
