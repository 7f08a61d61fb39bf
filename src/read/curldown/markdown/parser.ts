/** The dialect in one place: CommonMark with tables and definition lists, and the rules in which curldown differs. */
import MarkdownIt, { type Env, type Ruler, type Token } from "markdown-it";
import definitionLists from "markdown-it-deflist";
import { MAX_DEPTH } from "../../../document/fault.js";
import * as block from "./block-rules.js";
import { keepCodeMarks, pointerType } from "./c-stars.js";
import * as inline from "./inline-rules.js";
import { plainInlineTokens, readPlainBlocks } from "./short-cuts.js";
import { type BlockRule, BlockState, type InlineRule, InlineState, type PlacedToken } from "./states.js";

type Parser = InstanceType<typeof MarkdownIt>;

/** Lays a condition over one of markdown-it's own rules. */
function wrap<Rule>(
  ruler: Pick<Ruler<never[], boolean>, "__rules__">,
  name: string,
  around: (rule: Rule) => Rule,
): void {
  const entry = ruler.__rules__.find((rule) => rule.name === name);
  if (!entry) throw new Error(`markdown-it has no rule named ${name}.`);
  entry.fn = around(entry.fn as Rule) as typeof entry.fn;
}

const plainBlocks: BlockRule = (state, start) => {
  if (state.level > 0 || state.env.takesNoShortCuts) return false;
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

  const blocks = parser.block.ruler as unknown as Ruler<Parameters<BlockRule>, boolean>;
  const endsParagraph = { alt: ["paragraph", "reference", "blockquote"] };
  blocks.before("table", "plain_blocks", plainBlocks);
  blocks.before("table", "tilde_fence", block.tildeFence);
  blocks.after("heading", "glued_heading", block.gluedHeading, endsParagraph);
  blocks.after("heading", "comment_lines", block.commentLines, endsParagraph);
  wrap(blocks, "list", block.unlessLoneMarker);
  wrap(blocks, "list", block.unlessWrappedDash);
  wrap(blocks, "reference", block.unlessFootnote);
  wrap(blocks, "deflist", block.onlyWithColon);

  const inlines = parser.inline.ruler as unknown as Ruler<Parameters<InlineRule>, boolean>;
  parser.inline.State = InlineState;
  inlines.at("text", inline.textUpToMarkup);
  inlines.before("emphasis", "pointer_type", pointerType);
  inlines.before("emphasis", "bold_in_word", inline.boldInWord);
  wrap(inlines, "escape", inline.unlessPrinted);
  wrap(inlines, "backticks", inline.keepingSource);
  wrap(inlines, "autolink", inline.onlyAddresses);
  wrap(inlines, "link", inline.unlessCall);
  parser.inline.ruler2.after("balance_pairs", "code_marks", (state) => keepCodeMarks(state as InlineState));
  // Joining text would lose its offsets.
  parser.inline.ruler2.disable("fragments_join");
  return parser;
}

let instance: Parser | undefined;

/** The blocks from line `start` on, counted from 0. Link definitions are added to `env`. */
export function blockTokens(lines: readonly string[], start: number, env: Env): Token[] {
  const tokens: Token[] = [];
  const rest = env.takesNoShortCuts ? start : readPlainBlocks(lines, start, tokens);
  if (rest === lines.length) return tokens;
  instance ??= createParser();
  instance.block.tokenize(new BlockState(lines, instance, env, tokens), rest, lines.length);
  return tokens;
}

export function inlineTokens(text: string, env: Env): PlacedToken[] {
  const plain = env.takesNoShortCuts ? undefined : plainInlineTokens(text);
  if (plain) return plain;
  const tokens: PlacedToken[] = [];
  instance ??= createParser();
  instance.inline.parse(text, instance, env, tokens);
  return tokens;
}
