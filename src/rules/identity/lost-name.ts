import type { ParsedPage } from "../../document/page.js";
import { offers } from "../../document/reader.js";
import { toRuns } from "../../document/runs.js";
import type { Block } from "../../document/tree.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";
import { nameSectionOf, separatorIn } from "./name-section.js";
import { isReadableName } from "./unreadable-name.js";

const MAX_BLOCKS = 200;
const DASH = /\s[-\u2010\u2013\u2014\u2212]{1,2}\s/;
/** A line that starts with names of functions and a hyphen, as no summary's second line would. */
const SECOND_ENTRY = /\n([^\W_]*_[\w.+-]*(?:, *[\w.+-]+){0,50}) +[-\u2013\u2014]\s/;

/** Text that lexgrog reads as one `names - summary`. */
interface Entry {
  text: string;
  line: number;
}

function entriesIn(block: Block, isFirst: boolean): Entry[] {
  if (block.kind === "verbatim") {
    // lexgrog skips the requests at the top of NAME, and `.nf` with them.
    return (isFirst ? [block.lines.join("\n")] : block.lines).map((text) => ({ text, line: block.line }));
  }
  const entries: Entry[] = [];
  let open: Entry | undefined;
  for (const { text, line, isBreak } of block.kind === "paragraph" ? toRuns(block.content) : []) {
    if (isBreak) open = undefined;
    else if (open) open.text += text;
    else {
      open = { text, line };
      entries.push(open);
    }
  }
  return entries;
}

/** lexgrog stops at an empty line or `.sp`, and reads on after `.PP`, which is what pandoc writes. */
function endsReading(page: ParsedPage, before: Block, after: Block): boolean {
  if (!offers(page, "roff")) return offers(page, "curldown-header");
  return page.lines.slice(before.endLine, after.line - 1).some((text) => /^(?:\s*$|\.\s*sp\b)/.test(text));
}

function lost(line: number, names: string, why: string): Problem {
  return {
    line,
    subject: names,
    message: `\`whatis\` and \`apropos\` will not know ${quote(names)}: ${why}`,
  };
}

function* lostInEntry({ text, line }: Entry, remedy: string): Iterable<Problem> {
  const dash = DASH.exec(text);
  if (!dash) return;
  const names = text
    .slice(0, dash.index)
    .split(",")
    .map((name) => name.trim());
  const advice = "Put a comma, and nothing else, between names.";
  for (const name of names) {
    if (/\s/.test(name)) yield lost(line, name, `they pass over a name that has a space in it. ${advice}`);
    else if (/^[^\W_]*_\w+[/|;]\w/.test(name))
      yield lost(line, name, `they take all of it for one name. ${advice}`);
  }
  // Brackets after the last name alone are for malformed-name to report.
  const hasBrackets = (name: string): boolean => /^[^\s(]+\(\w*\)$/.test(name);
  if (names.slice(0, -1).some(hasBrackets)) {
    const bare = names.filter(hasBrackets).map((name) => name.replace(/\(.*/, ""));
    yield lost(line, bare.join(", "), "they take the brackets for part of a name. Remove them.");
  }
  const second = SECOND_ENTRY.exec(text.slice(dash.index));
  if (second) yield lost(line, second[1] ?? "", `they take it for part of the summary before it. ${remedy}`);
}

export const lostName: Rule = {
  name: "lost-name",
  severity: "warning",
  needs: ["whole-page"],
  reason:
    "`whatis` and `apropos` know only the single words, parted by commas, that stand before a hyphen in NAME.",
  *check(page, options) {
    const blocks = nameSectionOf(page)?.blocks.slice(0, MAX_BLOCKS) ?? [];
    // Where no name at all can be read, unreadable-name says so.
    if (!blocks[0] || !isReadableName(page, blocks[0], options)) return;
    const remedy = offers(page, "roff")
      ? "Put `.br` between the entries."
      : "List every name before one hyphen, or end each entry's line with a backslash.";
    let hasStopped = false;
    const unread: Entry[] = [];
    for (const [index, block] of blocks.entries()) {
      const before = blocks[index - 1];
      if (before && endsReading(page, before, block)) hasStopped = true;
      const entries = entriesIn(block, index === 0);
      for (const [position, entry] of entries.entries()) {
        const [names = "", summary] = entry.text.trim().split(DASH, 2);
        const isList = /^[\w.+-]+(?:,\s*[\w.+-]+)*,?$/.test(names.slice(0, 2000));
        if (hasStopped) {
          if (isList && summary) unread.push({ text: names, line: entry.line });
        } else if (isList && summary === undefined && index === 0 && position === 0 && entries.length > 1) {
          const why = `a line break parts it from the ${quote(separatorIn(page))}. Remove the break.`;
          yield lost(entry.line, names.replace(/,$/, ""), why);
        } else if (summary !== undefined && (index === 0 || names.includes(",") || names.includes("_"))) {
          yield* lostInEntry(entry, remedy);
        }
      }
    }
    if (!unread[0]) return;
    const names = unread.map(({ text }) => text).join(", ");
    yield {
      ...lost(unread[0].line, names, `they stop reading NAME at an empty line. ${remedy}`),
      subject: "empty line",
    };
  },
};
