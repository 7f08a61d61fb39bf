import { type ParsedPage, sectionName } from "../../document/page.js";
import { plainText } from "../../document/runs.js";
import type { Block, Heading } from "../../document/tree.js";
import { isPart } from "../../read/options/manual.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

/** A page with this many empty sections is yet to be written, which is one fault. */
const UNWRITTEN = 4;
const MAX_NAMED = 6;

function isBlank(block: Block): boolean {
  if (block.kind === "verbatim") return block.lines.every((line) => line.trim() === "");
  if (block.kind === "paragraph") return plainText(block.content).trim() === "";
  return block.kind === "space" || block.kind === "outdent";
}

/** In an option manual, the text under a file's last heading may come from the next file. */
function goesOnInNextFile(page: ParsedPage): boolean {
  if (!isPart(page)) return false;
  const { contents } = page.manual;
  const position = contents.findIndex(({ path }) => path === page.path);
  const next = contents[position + 1];
  const opensSection = (text: string): boolean => /^# /.test(/^(?!<!--)\S.*/m.exec(text)?.[0] ?? "");
  return position < 0 || (next !== undefined && !opensSection(next.source.text));
}

function emptyHeadingsIn(page: ParsedPage): Heading[] {
  const empty: Heading[] = [];
  let open: Heading | undefined;
  for (const block of page.blocks) {
    if (block.kind === "section") {
      if (open) empty.push(open);
      open = block.generated ? undefined : block;
    } else if (open && !isBlank(block)) open = undefined;
  }
  return open && !goesOnInNextFile(page) ? [...empty, open] : empty;
}

export const emptySection: Rule = {
  name: "empty-section",
  severity: "notice",
  reason: "A heading with nothing under it looks to the reader as if text had been lost.",
  *check(page) {
    // Another file may fill any section.
    if (page.roff?.slips.some(({ kind }) => kind === "unread-text")) return;
    const empty = emptyHeadingsIn(page).flatMap(({ content, line }) => {
      const title = plainText(content).trim();
      const name = sectionName(title);
      // Other rules speak of these.
      const isOthers =
        name === "" || name === "NAME" || (name === "SEE ALSO" && page.meta.seeAlso.length > 0);
      return isOthers ? [] : { title, line };
    });
    if (empty[0] && empty.length >= UNWRITTEN) {
      const titles = empty.slice(0, MAX_NAMED).map(({ title }) => quote(title));
      const list = `${titles.join(", ")}${empty.length > MAX_NAMED ? " and more" : ""}`;
      yield {
        line: empty[0].line,
        message: `${empty.length} sections have nothing in them: ${list}. Write their text, or remove the headings.`,
      };
      return;
    }
    for (const { title, line } of empty) {
      const advice = "Write its text, or remove the heading.";
      const habit = {
        practice: `have nothing under ${quote(title)}`,
        advice,
        mayBeIn: (text: string) => text.includes(title),
      };
      yield { line, message: `The section ${quote(title)} has nothing in it. ${advice}`, habit };
    }
  },
};
