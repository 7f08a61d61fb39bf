import { emptyLog } from "../../document/body-log.js";
import { readRoffSilence } from "../../document/comments.js";
import { type Dialect, referencePrefixes } from "../../document/dialect.js";
import { PageError } from "../../document/fault.js";
import { type Page, type ParsedPage, withBody } from "../../document/page.js";
import { linesOf } from "../../document/source.js";
import { treeBlocks } from "./block-tree.js";
import { Idioms } from "./idioms.js";
import { Log, Refusal } from "./log.js";
import { folded, textOf } from "./outline.js";
import { readOutline } from "./reader.js";
import { readStatements } from "./statements.js";

/** Throws a Refusal for a page that cannot be read. What was not understood goes to `log`. */
export function readTree(page: Page, dialect: Dialect, log: Log): ParsedPage {
  const lines = linesOf(page.source);
  const statements = readStatements(lines, log);
  const { sections, titleLine } = readOutline(statements, lines, log);
  const comments = statements.filter(({ kind }) => kind === "comment");
  const idioms = new Idioms(log);
  const bodyLog = emptyLog();
  bodyLog.silences = comments.flatMap(({ line, text }) => readRoffSilence(text, line, lines) ?? []);
  return withBody(page, bodyLog, {
    lines,
    blocks: treeBlocks(sections.map((section) => idioms.apply(section))),
    sections: sections.flatMap(({ title }) =>
      title ? { title: folded(textOf(title)), line: title.line } : [],
    ),
    referencePrefixes: referencePrefixes(page.meta.project, dialect),
    roff: {
      titleLine,
      replacedBullets: idioms.replacedBullets.map((tag) => ({ line: tag.line, text: folded(textOf(tag)) })),
      slips: log.slips,
    },
  });
}

/** Throws a PageError for a page that is past a limit. */
export function parseRoff(page: Page, dialect: Dialect): ParsedPage {
  try {
    return readTree(page, dialect, new Log(false));
  } catch (error) {
    if (error instanceof Refusal) throw new PageError("page-limit", error.line, error.message);
    throw error;
  }
}
