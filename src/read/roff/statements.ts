import { Budget, MAX_LINES, tooManyLines } from "./budget.js";
import { bracesOpenedBy, conditionAt } from "./conditions.js";
import { copied, Definitions, MAX_NESTING, nestedTooDeep } from "./definitions.js";
import {
  type InputLine,
  inputLines,
  type Request,
  type Statement,
  splitArguments,
  toStatement,
} from "./lines.js";
import { type Log, quoted, Refusal } from "./log.js";
import { joined, type Located, placeOf, positionOf, replaced, sliced, standingAt } from "./origin.js";
import { isCoreMacro, isKnown, PRINTING } from "./requests.js";
import { StrayRequests } from "./stray-requests.js";

/** The page itself, or one call of a macro that it defines. */
interface Frame {
  next(): InputLine | undefined;
  words?: Located[];
}

const CONDITIONAL = /[.'][ \t]*(?:do[ \t]+)?(if|ie|el|while)(?![^ \t\\!'"(])[ \t]*/y;
/** `.if you like`. The names after the tests `d` and `r` are seldom all small letters. */
const PROSE = /^(?:[a-cf-qs-z][a-z]+|[der][a-z]+ [a-z])/;
const BLOCK_START = /[ \t]*(?:\\\{[ \t]*)?/y;
/** DocBook's and Asciidoctor's bullets and numbers, which are `.IP` on any device but a terminal. */
const HANGING_MARK = /^(\\h'-\d+' ?)(\\\(bu|\d+\.)\\h'\+\d+'\\c$/;
/** The links of groff's www.tmac, which Asciidoctor's pages load. */
const WWW_MACROS = {
  URL: ['.UR "\\$1"', "\\&\\$2", '.UE "\\$3"'],
  MTO: ['.MT "\\$1"', "\\&\\$2", '.ME "\\$3"'],
  LINKSTYLE: [],
};
const MAX_MACRO_ARGUMENTS = 100;

/** Runs a page's definitions and conditions, and leaves text, comments and the requests that are understood. */
class Interpreter {
  private readonly statements: Statement[] = [];
  private readonly budget: Budget;
  private readonly definitions: Definitions;
  private readonly strays: StrayRequests;
  private readonly frames: Frame[];
  private readonly elseBranches: boolean[] = [];

  constructor(
    source: readonly string[],
    private readonly log: Log,
  ) {
    this.budget = new Budget(source.reduce((size, text) => size + text.length + 1, 0));
    this.definitions = new Definitions(this.budget);
    const lines = inputLines(source, log).values();
    this.frames = [{ next: () => lines.next().value }];
    this.strays = new StrayRequests(source, log);
  }

  read(): Statement[] {
    for (let frame = this.frames.at(-1); frame; frame = this.frames.at(-1)) {
      const input = this.nextLine();
      if (!input) {
        this.frames.pop();
        continue;
      }
      const { line, comment, origin } = input;
      const governed = this.applyConditions(this.definitions.interpolate(input, line, frame.words), line);
      if (!governed) continue;
      // A condition's first line is joined to the one that it ends.
      this.readLine(governed, governed === input || frame.words ? line : positionOf(governed.origin(0)).line);
      if (comment !== undefined) this.statements.push({ kind: "comment", line, text: comment, origin });
    }
    return this.statements;
  }

  private nextLine(): InputLine | undefined {
    const input = this.frames.at(-1)?.next();
    if (input) {
      this.budget.spendLine(input.line);
      this.budget.spendParts(input.text, input.line);
    }
    return input;
  }

  /** What is left of a line to be read. A block whose condition fails is skipped here. */
  private applyConditions(source: Located, line: number): Located | undefined {
    const { text } = source;
    let at = 0;
    for (;;) {
      CONDITIONAL.lastIndex = at;
      const [request, name] = CONDITIONAL.exec(text) ?? [];
      if (!request) break;
      at += request.length;
      if (name !== "el" && PROSE.test(text.slice(at, at + 20))) {
        this.strays.takenForCommand(text, line);
        return undefined;
      }
      const { holds, end } =
        name === "el" ? { holds: this.elseBranches.pop(), end: at } : conditionAt(text, at, this.definitions);
      if (name === "ie") this.elseBranches.push(!holds);
      if (name === "while" && holds) this.strays.notApplied(text, line);
      if (!holds || name === "while") return this.skipBlock(text);
      BLOCK_START.lastIndex = end;
      at = end + (BLOCK_START.exec(text)?.[0].length ?? 0);
    }
    if (at === 0 && !text.includes("\\}")) return source;
    const rest = replaced(sliced(source, at), /\\[\\}]/g, ([pair]) => (pair === "\\}" ? "" : undefined));
    return rest.text.trim() === "" ? undefined : rest;
  }

  private skipBlock(text: string): undefined {
    let depth = bracesOpenedBy(text.slice(Math.max(0, text.lastIndexOf("\\{"))));
    while (depth > 0) {
      const input = this.nextLine();
      depth = input ? depth + bracesOpenedBy(input.text) : 0;
    }
  }

  private readLine(source: Located, line: number): void {
    const prefix = /^[.'][ \t]*(?:do[ \t]+|(nop)(?:[ \t]+|$))/.exec(source.text);
    const rest = prefix ? sliced(source, prefix[0].length) : source;
    const statement = toStatement(prefix && !prefix[1] ? joined([sliced(source, 0, 1), rest]) : rest, line);
    if (statement.kind === "request") this.readRequest(statement, source.text);
    else {
      const [, motion, mark] = HANGING_MARK.exec(statement.text) ?? [];
      if (!motion || !mark) this.print(statement);
      else
        this.print({
          kind: "request",
          name: "IP",
          line,
          ...sliced(rest, motion.length, motion.length + mark.length),
        });
    }
  }

  private print(statement: Statement): void {
    const isText =
      statement.kind === "text" || (statement.kind === "request" && PRINTING.has(statement.name));
    const text = isText ? this.definitions.translated(statement, statement.line) : statement;
    this.statements.push(text === statement ? statement : { ...statement, ...text });
  }

  private readRequest(request: Request, source: string): void {
    const { name, text, line, origin } = request;
    const body = this.definitions.macro(name);
    if (body) this.call(body, request);
    else if (name + text !== "" && !this.control(request) && !this.definitions.define(name, text)) {
      const meant = this.strays.judge(request, source);
      if (meant) this.print(meant === name ? request : { ...request, name: meant });
      else this.statements.push({ kind: "comment", line, text: source, origin });
    }
  }

  private call(body: readonly string[], request: Request): void {
    const { line } = request;
    if (this.frames.length > MAX_NESTING) throw nestedTooDeep(line);
    const place = placeOf(line, 1);
    let index = 0;
    const next = (): InputLine | undefined => {
      const text = body[index++];
      if (text === undefined) return undefined;
      this.budget.spendText(text.length, line);
      return { ...standingAt(text, place), line, comment: undefined };
    };
    this.frames.push({ next, words: splitArguments(request).slice(0, MAX_MACRO_ARGUMENTS) });
  }

  /** Whether the request was one that takes the lines below it, or steers the reading. */
  private control({ name, text, line }: Request): boolean {
    if (isKnown(name) && name !== "mso") return false;
    const [first = "", second] = text.split(/[ \t]+/, 2);
    const { words } = this.frames.at(-1) ?? {};
    if (/^(?:de|am)1?$/.test(name))
      this.defineMacro(first, name.startsWith("am"), this.takeUntil(second || ".", line));
    else if (name === "ig") {
      for (const input of this.takeUntil(first || ".", line))
        this.statements.push({ ...input, kind: "comment", text: input.text + (input.comment ?? "") });
    } else if (name === "mso" && first === "www.tmac")
      for (const [macro, body] of Object.entries(WWW_MACROS)) this.definitions.defineMacro(macro, body);
    else if (name === "shift") words?.splice(0, Number(first) || 1);
    else if (name === "return") this.frames.length -= Number(words !== undefined);
    // DocBook's pages borrow this trap of groff's to end a line.
    else return name === "it" && second === "an-trap";
    return true;
  }

  private defineMacro(name: string, appends: boolean, lines: readonly InputLine[]): void {
    // A page that redefines `.SH` changes its look, and still means a section.
    if (isCoreMacro(name) || (appends && isKnown(name))) return;
    const before = appends ? (this.definitions.macro(name) ?? []) : [];
    this.budget.spendText(before.length, lines[0]?.line ?? 1);
    const words = this.frames.at(-1)?.words;
    // `\$1` with one backslash is a common slip, and is left for the call to fill in.
    const body = lines.map((input) => copied(this.definitions.interpolate(input, input.line, words).text));
    this.definitions.defineMacro(name, before.concat(body));
  }

  private takeUntil(end: string, line: number): InputLine[] {
    const lines: InputLine[] = [];
    for (let input = this.nextLine(); input; input = this.nextLine()) {
      const statement = toStatement(input, line);
      if (statement.kind === "request" && statement.name === end) return lines;
      lines.push(input);
    }
    const message = `This block never ends, and hides the rest of the page. End it with ${quoted(`.${end}`)}.`;
    if (this.log.mendsSlips) throw new Refusal(line, message);
    this.log.slip({ kind: "lost-text", line, column: 1, message });
    return lines;
  }
}

/** Throws a Refusal for mdoc, and for a page that is past a limit. */
export function readStatements(lines: readonly string[], log: Log): Statement[] {
  if (lines.length > MAX_LINES) throw tooManyLines(MAX_LINES + 1);
  return new Interpreter(lines, log).read();
}
