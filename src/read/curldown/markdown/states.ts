/** markdown-it's working states, with the offsets that it does not keep, and without its cost for each token. */
import MarkdownIt, { type Env, type Token } from "markdown-it";
import type { Budget } from "../../../document/budget.js";

/** What markdown-it carries through one file, besides its link definitions. */
export interface PageEnv extends Env {
  /** Absent only for a short stretch of a page that has been read before. */
  budget?: Budget;
  isOptionManual?: boolean;
  /** Set for a page written for pandoc, with the level of the headings that are its sections. */
  pandoc?: { sectionLevel: number };
  /** For the test that holds the short cuts to markdown-it's reading. */
  takesNoShortCuts?: boolean;
}

/** What an empty cell counts as, in characters: its padding and its rule. */
const CELL_SIZE = 8;

/** In inline text, `offset` is where the token starts. */
export type PlacedToken = Token & { offset: number };

/** No rule calls a token's methods, and its constructor would take a third of the parser's time. */
export function plainToken(
  type: string,
  tag: string,
  nesting: number,
  level: number,
  offset: number,
): PlacedToken {
  const token = {
    type,
    tag,
    nesting,
    level,
    offset,
    content: "",
    markup: "",
    info: "",
    map: null,
    attrs: null,
    meta: null,
  };
  return token as PlacedToken;
}

/** A whole block as one token, from line `start` up to line `end`. */
export function blockToken(type: string, start: number, end: number): Token {
  const token = plainToken(type, "", 0, 0, 0);
  token.map = [start, end];
  return token;
}

export class BlockState extends MarkdownIt.StateBlock {
  declare env: PageEnv;
  /** No line from this one on holds `-->`. Remembering that keeps the search for it linear. */
  noCommentEndFrom = Number.POSITIVE_INFINITY;

  /** `lines` is the whole file, so that line numbers need no converting. */
  constructor(
    readonly lines: readonly string[],
    parser: InstanceType<typeof MarkdownIt>,
    env: PageEnv,
    tokens: Token[],
  ) {
    super("", parser, env, tokens);
    this.src = `${lines.join("\n")}\n`;
    const starts: number[] = [];
    const ends: number[] = [];
    const shifts: number[] = new Array(lines.length + 1).fill(0);
    const columns = shifts.slice();
    this.bsCount = shifts.slice();
    let start = 0;
    for (let index = 0; index < lines.length; index++) {
      const text = lines[index] as string;
      if (text !== "" && text.charCodeAt(0) <= 32) {
        let shift = 0;
        let column = 0;
        for (; text[shift] === " " || text[shift] === "\t"; shift++) {
          column += text[shift] === " " ? 1 : 4 - (column % 4);
        }
        shifts[index] = shift;
        columns[index] = column;
      }
      starts.push(start);
      start += text.length + 1;
      ends.push(start - 1);
    }
    starts.push(start);
    ends.push(start);
    this.bMarks = starts;
    this.eMarks = ends;
    this.tShift = shifts;
    this.sCount = columns;
    this.lineMax = lines.length;
  }

  override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
    const { budget } = this.env;
    if (budget && nesting >= 0 && type !== "inline") {
      budget.line = this.line + 1;
      budget.spendMarkup();
      // A short row is filled up with cells, so a few lines can stand for thousands.
      if (type === "td_open") budget.spendGrowth(CELL_SIZE, "The empty cells of tables");
    }
    if (nesting < 0) this.level--;
    const token = plainToken(type, tag, nesting, this.level, 0);
    if (nesting > 0) this.level++;
    this.tokens.push(token);
    return token;
  }

  /** A line without its indent and the marks of the lists and quotes around it. */
  textOf(line: number): string {
    return this.src.slice((this.bMarks[line] ?? 0) + (this.tShift[line] ?? 0), this.eMarks[line] ?? 0);
  }

  /** In columns, from the margin of the block that is being read. */
  indentOf(line: number): number {
    return (this.sCount[line] ?? 0) - this.blkIndent;
  }

  pushBlock(type: string, start: number, end: number): Token {
    this.env.budget?.spendMarkup();
    const token = blockToken(type, start, end);
    token.level = this.level;
    this.tokens.push(token);
    this.line = end;
    return token;
  }
}

export class InlineState extends MarkdownIt.StateInline {
  declare env: PageEnv;
  /** Where the next token starts, and where the text that waits in `pending` does. */
  tokenStart = 0;
  pendingStart = 0;

  override pushPending(): Token {
    const token = plainToken("text", "", 0, this.pendingLevel, this.pendingStart);
    token.content = this.pending;
    this.tokens.push(token);
    this.pending = "";
    return token;
  }

  override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
    // Only links nest while tokenizing, and markdown-it keeps books on that.
    if (nesting !== 0) return Object.assign(super.push(type, tag, nesting), { offset: this.tokenStart });
    if (this.pending) this.pushPending();
    // A run of stars is pushed one star at a time. Other marks were counted where they start.
    if (type === "text" && this.tokenStart > this.pos) this.env.budget?.spendMarkup();
    const token = plainToken(type, tag, 0, this.level, this.tokenStart++);
    this.tokens.push(token);
    return token;
  }
}

export type BlockRule = (state: BlockState, start: number, end: number, isProbing: boolean) => boolean;
export type InlineRule = (state: InlineState, isProbing: boolean) => boolean;
