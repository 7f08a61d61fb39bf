/** The dialect in one place: CommonMark with tables and definition lists, and the rules in which curldown differs. */
import MarkdownIt, { type Ruler, type Token } from "markdown-it";
import definitionLists from "markdown-it-deflist";
import { MAX_DEPTH } from "../../../document/fault.js";
import * as block from "./block-rules.js";
import { keepCodeMarks, pointerType } from "./c-stars.js";
import * as inline from "./inline-rules.js";
import { boldBeforeSpace, drawnTable, lineBlock } from "./pandoc-rules.js";
import { plainInlineTokens, readPlainBlocks } from "./short-cuts.js";
import {
  type BlockRule,
  BlockState,
  type InlineRule,
  InlineState,
  type PageEnv,
  type PlacedToken,
} from "./states.js";

type Parser = InstanceType<typeof MarkdownIt>;

/** markdown-it does not export its rules, but a ruler lists those that are on. This turns all others off. */
function ruleNamed<Args extends unknown[]>(
  ruler: Ruler<Args, boolean>,
  name: string,
): (...args: Args) => boolean {
  ruler.enableOnly([name]);
  return ruler.getRules("")[0] as (...args: Args) => boolean;
}

/** markdown-it goes over a quote's lines once for each level of quoting. This rule only counts them. */
const countQuotedLines: BlockRule = (state, start, end) => {
  if (state.tokens.at(-1)?.type === "blockquote_open") state.env.budget?.spendMarkup(end - start);
  return false;
};

const plainBlocks: BlockRule = (state, start) => {
  if (state.level > 0 || state.env.takesNoShortCuts || state.env.pandoc) return false;
  state.line = readPlainBlocks(state.lines, start, state.tokens);
  return state.line > start;
};

function createParser(): Parser {
  // Past its nesting limit markdown-it drops text, so that lies beyond ours, which is an error. A list takes two levels.
  const parser = new MarkdownIt({ html: true, maxNesting: 2 * MAX_DEPTH + 4 }).use(definitionLists);
  parser.disable(["html_block", "linkify"]);
  // An address is printed as written. The HTML renderer decides which ones are safe to link.
  parser.normalizeLink = parser.normalizeLinkText = (url) => url;
  parser.validateLink = () => true;

  const stock = new MarkdownIt().use(definitionLists);
  const blockRule = (name: string): BlockRule => ruleNamed(stock.block.ruler, name);
  const inlineRule = (name: string): InlineRule => ruleNamed(stock.inline.ruler, name);

  const blocks = parser.block.ruler as unknown as Ruler<Parameters<BlockRule>, boolean>;
  const endsParagraph = { alt: ["paragraph", "reference", "blockquote"] };
  blocks.before("table", "count_quoted_lines", countQuotedLines);
  blocks.before("table", "plain_blocks", plainBlocks);
  blocks.before("table", "tilde_fence", block.tildeFence);
  blocks.after("table", "drawn_table", drawnTable);
  blocks.after("table", "line_block", lineBlock);
  blocks.after("heading", "glued_heading", block.gluedHeading, endsParagraph);
  blocks.after("heading", "comment_lines", block.commentLines, endsParagraph);
  blocks.at("list", block.unlessWrappedDash(block.unlessLoneMarker(blockRule("list"))), endsParagraph);
  blocks.at("reference", block.unlessFootnote(blockRule("reference")));
  blocks.at("deflist", block.onlyWithColon(blockRule("deflist")), endsParagraph);

  const inlines = parser.inline.ruler as unknown as Ruler<Parameters<InlineRule>, boolean>;
  parser.inline.State = InlineState;
  inlines.at("text", inline.textUpToMarkup);
  inlines.before("emphasis", "pointer_type", pointerType);
  inlines.before("emphasis", "bold_in_word", inline.boldInWord);
  inlines.before("emphasis", "bold_before_space", boldBeforeSpace);
  inlines.at("escape", inline.unlessPrinted(inlineRule("escape")));
  inlines.at("backticks", inline.keepingSource(inlineRule("backticks")));
  inlines.at("autolink", inline.onlyAddresses(inlineRule("autolink")));
  inlines.at("link", inline.unlessCall(inlineRule("link")));
  parser.inline.ruler2.after("balance_pairs", "code_marks", (state) => keepCodeMarks(state as InlineState));
  // Joining text would lose its offsets.
  parser.inline.ruler2.disable("fragments_join");
  return parser;
}

let instance: Parser | undefined;

/** The blocks from line `start` on, counted from 0. Link definitions are added to `env`. */
export function blockTokens(lines: readonly string[], start: number, env: PageEnv): Token[] {
  const tokens: Token[] = [];
  const rest = env.takesNoShortCuts || env.pandoc ? start : readPlainBlocks(lines, start, tokens);
  if (rest === lines.length) return tokens;
  instance ??= createParser();
  instance.block.tokenize(new BlockState(lines, instance, env, tokens), rest, lines.length);
  return tokens;
}

export function inlineTokens(text: string, env: PageEnv): PlacedToken[] {
  const plain = env.takesNoShortCuts ? undefined : plainInlineTokens(text);
  if (plain) {
    // Every other token is a mark.
    env.budget?.spendMarkup(plain.length >> 1);
    return plain;
  }
  const tokens: PlacedToken[] = [];
  instance ??= createParser();
  instance.inline.parse(text, instance, env, tokens);
  return tokens;
}
