/**
 * The words of a roff page, in order. This is the proof's witness, so it shares no reading of structure, arguments or
 * escapes with the converter, and every argument counts as text unless it is known to be something else.
 */
import { glyph, PREDEFINED_STRINGS } from "../read/roff/glyphs.js";
import type { Statement } from "../read/roff/lines.js";
import { ALTERNATING_FONTS, isMeasure, SETTINGS } from "../read/roff/requests.js";

interface Address {
  text: string;
  line: number;
}

export interface PageWords {
  /** Composed, as in the rebuilt page. */
  words: string[];
  /** The line of each word. */
  lines: number[];
  /** Where the words below the last `.SH` start. */
  lastSection: number;
}

const NAME = String.raw`(?:\(.{0,2}|\[[^\]]*\]?|.?)`;
const ESCAPE = new RegExp(
  String.raw`\\(?:[fFmM*]${NAME}|s[-+]?(?:\(..|\[[^\]]{0,20}\]|'[^']{0,20}'|(?<=s)[123]\d|\d)|[ChNvX]'[^']*'?|${NAME})`,
  "gs",
);
/** Stands for `\c` in decoded text, which holds no control character of its own. */
const JOIN = "\0";

function printed(sequence: string): string {
  const kind = sequence.charAt(1);
  const name = sequence.slice("([".includes(kind) ? 1 : 2).replace(/^\((.*)|^\[(.*)\]$|^'(.*)'$/s, "$1$2$3");
  if (kind === "*") return PREDEFINED_STRINGS.get(name) ?? sequence;
  if ("([CN".includes(kind)) return glyph(kind === "N" ? `char${name}` : name) ?? sequence;
  if (" ~0".includes(kind) || /^\\h'\+?0*[1-9]/.test(sequence)) return " ";
  if ("fFmMshvX&)%:|^/,pud{}".includes(kind)) return "";
  return { e: "\\", "'": "´", c: JOIN }[kind] ?? ("\\-._`".includes(kind) ? kind : sequence);
}

function argumentsOf(text: string): string[] {
  const found: string[] = [];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === " ") continue;
    const end = text[at] === '"' ? text[at++] : " ";
    let word = "";
    for (; at < text.length && (text[at] !== end || (end === '"' && text[at + 1] === '"')); at++) {
      const pair = text.slice(at, at + 2);
      if (pair[0] !== "\\" && pair[0] !== end) word += pair[0];
      else {
        word += pair === "\\t" ? " " : pair[0] === pair[1] ? pair[0] : pair;
        at++;
      }
    }
    found.push(word);
  }
  return found;
}

class Witness {
  readonly page: PageWords = { words: [], lines: [], lastSection: 0 };
  private isJoined = false;
  private address: Address | undefined;
  private table: { separator: string; part: "format" | "rows" | "cell" } | undefined;

  read(statement: Statement): void {
    const { line, text } = statement;
    if (statement.kind === "request") this.readRequest(statement.name, argumentsOf(text), line);
    else if (statement.kind === "text") this.add(this.table ? this.cellsOf(text, this.table) : text, line);
  }

  private readRequest(name: string, words: string[], line: number): void {
    const [first = "", ...others] = words;
    if (name === "SH" || name === "TE") this.table = undefined;
    if (name === "TS" || name === "T&")
      this.table = { separator: this.table?.separator ?? "\t", part: "format" };
    else if (name === "UR" || name === "MT") {
      this.address = { text: `<${first}>`, line };
      this.add(others.join(" "), line, false);
    } else if (name === "UE" || name === "ME") {
      if (this.address) this.add(`${this.address.text}${words.join(" ")}`, this.address.line);
      else this.add(words.join(" "), line);
      this.address = undefined;
    } else if (name === "OP") this.add(`[${words.join(" ")}]`, line);
    else if (name === "MR") this.add(`${first}(${others[0] ?? ""})${others.slice(1).join("")}`, line);
    else if (ALTERNATING_FONTS.has(name)) this.add(words.join(""), line);
    else if (/^(?:[BIR]|S[BM])$/.test(name)) this.add(words.join(" "), line, words.length > 0);
    else if (/^(?:br|in|ti|ce|bp)$/.test(name) || !(SETTINGS.has(name) || name === "TH")) {
      this.isJoined = false;
      const always = /^S[HSY]$/.test(name) ? words.length : name === "IP" ? 1 : 0;
      const isMeasured = SETTINGS.has(name) || words[always]?.includes("\\w");
      this.add(
        words.filter((word, index) => index < always || !(isMeasured || isMeasure(word))).join(" "),
        line,
      );
      if (name === "SH") this.page.lastSection = this.page.words.length;
    }
  }

  private cellsOf(text: string, table: NonNullable<Witness["table"]>): string {
    if (table.part === "format") {
      table.separator = /tab ?\((.)\)/i.exec(text)?.[1] ?? table.separator;
      if (text.trimEnd().endsWith(".")) table.part = "rows";
      return "";
    }
    if (table.part === "cell" && !text.startsWith("T}")) return text;
    const cells = text.slice(table.part === "cell" ? 2 : 0).split(table.separator);
    table.part = cells.at(-1) === "T{" ? "cell" : "rows";
    if (table.part === "cell") cells.pop();
    return cells
      .filter((cell) => !/^(?:\\?[_=]|\\\^)$/.test(cells.length > 1 ? cell : cell.trim()))
      .join(" ");
  }

  private add(roff: string, line: number, isText = true): void {
    const decoded = roff.includes("\\") ? roff.replace(ESCAPE, printed) : roff;
    if (!isText && decoded === "") return;
    const { words, lines } = this.page;
    const text = /[^ -~]/.test(decoded) ? decoded.replaceAll(JOIN, "").normalize() : decoded;
    const found: string[] = text.match(/\S+/g) ?? [];
    if (this.isJoined && /^\S/.test(text)) words[words.length - 1] += found.shift() ?? "";
    for (const word of found) {
      words.push(word);
      lines.push(line);
    }
    const ending = decoded.trimEnd();
    if (ending !== JOIN)
      this.isJoined = ending.endsWith(JOIN) && /[^\s\0]/.test(ending.charAt(ending.length - 2));
  }
}

export function wordsIn(statements: readonly Statement[]): PageWords {
  const witness = new Witness();
  for (const statement of statements) witness.read(statement);
  return witness.page;
}
