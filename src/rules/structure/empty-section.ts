import { type ParsedPage, sectionName } from "../../document/page.js";
import { plainText } from "../../document/runs.js";
import type { Block, Heading } from "../../document/tree.js";
import { isPart } from "../../read/options/manual.js";
import { quote } from "../machinery/wording.js";
import type { Rule } from "../rule.js";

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
    for (const { content, line } of emptyHeadingsIn(page)) {
      const title = plainText(content).trim();
      const name = sectionName(title);
      // Other rules speak of these.
      if (name === "" || name === "NAME" || (name === "SEE ALSO" && page.meta.seeAlso.length > 0)) continue;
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
