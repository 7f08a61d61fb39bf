import { knownProtocols } from "../../document/dialect.js";
import type { Edit } from "../../document/edit.js";
import { keyEntry } from "../../document/header.js";
import { listMarkerIn } from "../../document/list-marker.js";
import { findSection, type ParsedPage } from "../../document/page.js";
import { lineOf } from "../machinery/line-fixes.js";
import type { Fix, RuleOptions } from "../rule.js";
import { readAvailability, readProtocols } from "./statements.js";

export function insertPlaceholder(page: ParsedPage, line: number): Edit {
  return { line, endLine: line, lines: ["# %PROTOCOLS%", "", lineOf(page, line)] };
}

/** Moves a written section's statement into the header. Undefined where that would take a guess. */
export function migrate(
  page: ParsedPage,
  title: string,
  line: number,
  options: RuleOptions,
): Fix | undefined {
  const { meta, header, lines } = page;
  const isProtocols = title === "PROTOCOLS";
  const field = isProtocols ? "Protocol" : "Added-in";
  let endLine = (page.sections.find((section) => section.line > line)?.line ?? lines.length + 1) - 1;
  while (lineOf(page, endLine).trim() === "") endLine--;
  const text = lines
    .slice(line, endLine)
    .join("\n")
    .replace(/^\s*\n/, "");
  const statement = isProtocols
    ? readProtocols(text, knownProtocols(options, page.header.script))
    : readAvailability(text, meta.project);
  if (!statement || findSection(page, `%${title}%`) || lineOf(page, line).trimEnd() !== `# ${title}`)
    return undefined;
  const { values, rest } = statement;
  const stated = isProtocols ? meta.protocols : [meta.addedIn];
  const hasField = keyEntry(header, field) !== undefined;
  if (hasField && stated.toSorted().join() !== values.toSorted().join()) return undefined;
  // Text that was in mid-line must not turn into a list or a heading at the start of one.
  if (rest && !text.endsWith(`\n${rest}`) && (listMarkerIn(rest) || /^(?:[#>]|~~~|```)/.test(rest))) {
    return undefined;
  }

  // A generated sentence has no full stop, and runs into the text below it unless `##` ends its paragraph.
  const separator = rest.startsWith("##") ? [""] : ["", "##", ""];
  const edits: Edit[] = [
    { line, endLine, lines: [`# %${title}%`, ...(rest ? [...separator, ...rest.split("\n")] : [])] },
  ];
  if (!hasField) {
    const added = isProtocols
      ? ["Protocol:", ...values.map((name) => `  - ${name}`)]
      : [`Added-in: ${values[0]}`];
    edits.push({
      line: header.endLine,
      endLine: header.endLine,
      lines: [...added, lineOf(page, header.endLine)],
    });
  }
  // With `Added-in` the page is of today's generation, where PROTOCOLS appears only at its placeholder.
  if (page.impliedProtocolsLine) edits.push(insertPlaceholder(page, page.impliedProtocolsLine));
  return { edits, isSafe: true };
}
