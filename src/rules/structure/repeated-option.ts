import { plainText } from "../../document/runs.js";
import type { Block, Heading, Paragraph } from "../../document/tree.js";
import { quote } from "../machinery/wording.js";
import type { Problem, Rule } from "../rule.js";

const MAX_LABEL_LENGTH = 300;
/** `-1` and `-EINVAL` are results, which may well have an entry for each cause. */
const OPTION = /(?<=^|[,|/] ?| or | (?=--))(?!-[A-Z][A-Z\d_]+\b)(?:--\w[\w.-]*|-[A-Za-z?#][\w-]*)/g;

interface Entry {
  line: number;
  long: string | undefined;
}

/** The entries that belong together, by option and by option with its argument. */
type Group = Map<string, Entry>;

/** The options that a label starts with, and the text after the last of them. */
function readLabel({ content }: Heading | Paragraph): { names: string[]; argument: string } {
  const text = plainText(content).trimStart();
  if (!text.startsWith("-")) return { names: [], argument: "" };
  const label = text.slice(0, MAX_LABEL_LENGTH).replace(/\s+/g, " ");
  const matches = [...label.matchAll(OPTION)];
  const last = matches.at(-1);
  if (!last || matches[0]?.index !== 0) return { names: [], argument: "" };
  const argument = label.slice(last.index + last[0].length).replace(/<[^>]*>/g, "<>");
  return { names: matches.map(([name]) => name), argument: argument.replace(/^[ =]+|[ :]+$/g, "") };
}

/** Adds an entry to its group. `--color=always` and `--color=never` are two entries by right. */
function* enter(label: Heading | Paragraph, group: Group): Iterable<Problem> {
  const { names, argument } = readLabel(label);
  const entry = { line: label.line, long: names.find((name) => name.startsWith("--")) };
  const earlierFor = (name: string): Entry | undefined => {
    const other = group.get(name);
    const isOtherOption = entry.long && other?.long && other.long !== entry.long;
    return group.get(`${name} ${argument}`) ?? (isOtherOption ? other : undefined);
  };
  const name = names.findLast(earlierFor);
  if (name) {
    const { line, long } = earlierFor(name) as Entry;
    const remedy =
      long && entry.long && long !== entry.long
        ? `for ${quote(long)}. Correct one of them.`
        : "in the same section. Merge the two.";
    const message = `${quote(name)} has an entry on line ${line} already, ${remedy}`;
    yield { line: label.line, subject: name, message };
  }
  for (const key of names.flatMap((one) => [one, `${one} ${argument}`])) {
    if (!group.has(key)) group.set(key, entry);
  }
}

/** Another heading, or text between two lists, may introduce another command with options of its own. */
function* findRepeats(blocks: readonly Block[]): Iterable<Problem> {
  const groups = { item: new Map() as Group, subheading: new Map() as Group, terms: new Map() as Group };
  let isInItem = false;
  for (const block of blocks) {
    if (block.kind === "section" || block.kind === "item" || block.kind === "subheading") {
      const isOption = block.kind !== "section" && readLabel(block).names.length > 0;
      if (isOption) yield* enter(block, block.kind === "item" ? groups.item : groups.subheading);
      else groups.item.clear();
      if (!isOption || block.kind === "item") groups.subheading.clear();
      groups.terms.clear();
      if (block.kind !== "subheading") isInItem = block.kind === "item";
    } else if (block.kind === "outdent") isInItem = false;
    else if (block.kind === "paragraph") {
      groups.terms.clear();
      if (!isInItem) groups.item.clear();
    } else if (block.kind === "definitions") {
      for (const { term, blocks: inner } of block.items) {
        yield* enter(term, groups.terms);
        yield* findRepeats(inner);
      }
    }
  }
}

export const repeatedOption: Rule = {
  name: "repeated-option",
  severity: "warning",
  reason: "A reader who finds an option's first entry does not look for a second, and the two drift apart.",
  check: ({ blocks }) => findRepeats(blocks),
};
