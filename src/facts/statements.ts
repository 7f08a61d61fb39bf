/** Finds the C in text that was written for people: among prose, and with a `;` left out here and there. */
import { bareCode, isCapitalised, type Range } from "./c/tokens.js";

/** The range leaves out the `;`, or a function's body. */
export interface Statement extends Range {
  ending: "semicolon" | "body" | "nothing" | "open-bracket";
  /** For one that is written like a prototype. */
  head?: { name: string; at: number; hasResult: boolean } | undefined;
}

export interface Statements {
  directives: Range[];
  statements: Statement[];
}

const KEYWORD = "void|char|short|int|long|float|double|signed|unsigned|const|struct|union|enum|bool";
const SIGN_OF_C = new RegExp(String.raw`\b(?:${KEYWORD}|\w+_t)\b|\*`);
const C_WORD = new RegExp(String.raw`\b(?:${KEYWORD}|extern|static|inline|volatile|restrict)\b|\(.*\)`, "g");
/** A line that belongs to the type on the next. */
const TYPE_LINE = new RegExp(
  String.raw`^(?:[\w \t]*\*[ \t*]*|(?:(?:${KEYWORD}|typedef|\w*_\w*)\s*(?!\w))+)$`,
);
const DIRECTIVE = /#\s*include\s*(?:<[^<>\n]*>|"[^"\n]*")|#(?:\\\n|[^\n])*/y;
const MARK = /[(){}[\];#\n]/g;
/** After a `)` at the end of a line: more of the same declaration. */
const GOES_ON = /\s*(?:[;({,]|__attribute__|[A-Z_][A-Z\d_]*(?: ?\([^\n]{0,200}\))?\s*;)/y;
const DECLARATORS = /\s{0,100}[\w*,[\]() \t]{0,200}(?<!\w\(.*\)\s*);/y;
/** The inside of `(*name)(`, as against that of a list whose first parameter has lost its type. */
const POINTER = String.raw`\s*\*(?![\w\s*]*(?:,|\)$))`;
const CALL = new RegExp(String.raw`\b(\w+)\s*\((?!${POINTER})`, "g");
const STARTS_WITH_POINTER = new RegExp(String.raw`^[^(]*\(${POINTER}`);
const MAX_HEAD = 300;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Where the declaration starts that has its first bracket, or its `;`, at `end`. Prose may come before it. */
function startBefore(code: string, from: number, end: number): number {
  const text = code.slice(Math.max(from, end - MAX_HEAD), end);
  let start = text.length;
  let kept = "";
  let isPastBlock = false;
  for (const line of text.split("\n").reverse()) {
    const lacksType = !/\w[\s*]+\w/.test(kept.replace(/\bconst\b/g, "")) && !/\w\s*\*\s*$/.test(kept);
    if (!lacksType && (line.length > 80 || !TYPE_LINE.test(line.trim()))) break;
    let cut = line.length;
    while (cut > 0 && /[\w\s*]/.test(line.charAt(cut - 1))) cut--;
    // A line of prose is no type. The end of another block is one only if it looks so.
    if (kept.trim() && (cut > 0 || (isPastBlock && line.trim() && !TYPE_LINE.test(line.trim().slice(0, 80)))))
      break;
    isPastBlock ||= kept.trim() !== "" && line.trim() === "";
    kept = `${line.slice(cut)} ${kept}`;
    start = text.length - (kept.length - 1);
    if (cut > 0) break;
  }
  return end - text.length + start + Math.max(0, `${text.slice(start)}.`.search(/\S/));
}

/** Reads on from a statement's first bracket. `next` is where the text after it starts. */
function endAfter(code: string, bracket: number): Pick<Statement, "end" | "ending"> & { next: number } {
  let [round, curly, closed, body] = [0, 0, -1, -1];
  MARK.lastIndex = bracket;
  for (let mark = MARK.exec(code); mark; mark = MARK.exec(code)) {
    const { 0: text, index } = mark;
    const next = index + 1;
    if (text === "{") {
      if (curly++ === 0 && closed >= 0 && code[closed - 1] === ")") body = index;
    } else if (text === "}") {
      if (--curly > 0) continue;
      if (body >= 0) return { end: closed, ending: "body", next };
      if (matchAt(DECLARATORS, code, next) === undefined) return { end: next, ending: "nothing", next };
    } else if (curly > 0) continue;
    else if (text === "(" || text === "[") round++;
    else if (text === ")" || text === "]") {
      if (--round <= 0) [round, closed] = [0, next];
      if (round === 0 && /[:.]/.test(code.charAt(next))) return { end: next, ending: "nothing", next };
    } else if (text === ";") return { end: index, ending: round > 0 ? "open-bracket" : "semicolon", next };
    else if (text === "\n" && round === 0 && closed >= 0 && matchAt(GOES_ON, code, index) === undefined) {
      return { end: closed, ending: "nothing", next };
    } else if (text === "\n" && code[next] === "\n" && /\w/.test(code.charAt(index - 1)) && round > 0) {
      if (/^\s*\w/.test(code.slice(next, next + 100))) return { end: index, ending: "open-bracket", next };
    } else if (text === "\n" && round === 0) {
      // What goes on may be many empty lines away, and is looked for once.
      MARK.lastIndex = index + (matchAt(/\s*/y, code, index)?.length ?? 1);
    }
  }
  const isOpen = round > 0 || curly > 0 || closed < 0;
  return {
    end: isOpen ? code.length : closed,
    ending: isOpen ? "open-bracket" : "nothing",
    next: code.length,
  };
}

/** The name before the list of parameters, unless the words are more likely a sentence. */
function headOf(code: string, { at, end, ending }: Statement): Statement["head"] | "prose" {
  const text = code.slice(at, Math.min(end, at + 2000));
  if (/^[^(]*\{/.test(text) || !text.includes("(") || /^typedef\b/.test(text)) return undefined;
  const calls = [...text.matchAll(CALL)];
  const call = calls.find(({ 1: name = "" }) => !isCapitalised(name) && !name.startsWith("__")) ?? calls[0];
  if (!call?.[1] || STARTS_WITH_POINTER.test(text)) return undefined;
  const [result, list] = [text.slice(0, call.index), text.slice(call.index + call[0].length)];
  const words = result.replace(C_WORD, "").match(/\b[A-Za-z]?[a-z]+\b/g) ?? [];
  if (/^\d\w*\)/.test(list) || words.length > 1) return "prose";
  const isTight = call[0] === `${call[1]}(` && !/\w\s+\w+\s+\w/.test(result);
  const isCertain = ending === "semicolon" || ending === "body";
  const isC =
    SIGN_OF_C.test(text) ||
    (list.startsWith(")") ? isCertain && /_|[A-Z]{2}/.test(result) : isCertain || isTight);
  return isC ? { name: call[1], at: at + call.index, hasResult: result !== "" } : "prose";
}

export function statementsIn(text: string): Statements {
  const code = bareCode(text);
  const found: Statements = { directives: [], statements: [] };
  const opening = /[({;#]/g;
  for (let from = 0, mark = opening.exec(code); mark; mark = opening.exec(code)) {
    const { index } = mark;
    if (mark[0] === "#") {
      from = index + (matchAt(DIRECTIVE, text, index)?.length ?? 1);
      found.directives.push({ at: index, end: from });
    } else {
      const { end, ending, next } = endAfter(code, index);
      const statement: Statement = { at: startBefore(code, from, index), end, ending };
      const head = headOf(code, statement);
      if (head !== "prose") found.statements.push({ ...statement, head });
      // A bracket in a sentence may never close, and C may follow.
      from = head === "prose" && ending === "open-bracket" && next - index < 2000 ? index + 1 : next;
    }
    opening.lastIndex = from;
  }
  return found;
}
