import { Conditions } from "./conditions.js";
import { Definitions, FLATTEN } from "./definitions.js";
import { type InputLine, inputLines, type Statement, toStatement } from "./lines.js";
import { type Log, quoted, Refusal } from "./log.js";
import { type Located, sliced } from "./origin.js";
import { intendedName, isKnown, isLayout } from "./requests.js";

type Request = Statement & { kind: "request" };

const MDOC = "This page is mdoc, not man(7). Convert it with `mandoc -T markdown`, and add a header.";

function whyUnread({ name, text }: Request, source: string): string {
  if (name === "so") return `${quoted(source)} is not followed. Put that file's text here, and import again.`;
  if (/^(?:sy|pi|pso|open|opena|write)$/.test(name)) return `${quoted(source)} is not run, and is left out.`;
  if (/^(?:tr|char|ec|eo|cc|c2|di|da|nop|tl|nx|cf|trf|EQ|EN|PS|PE)$/.test(name)) {
    return `${quoted(source)} is not applied. Check the text that it is meant for.`;
  }
  const lost = text === "" ? "" : ", so formatters print nothing of this line";
  return `${quoted(source)} is not a known macro${lost}. If it is text, put \`\\&\` before it.`;
}

/** Takes a page's definitions and conditions out, and leaves text, comments and the requests that are understood. */
class Preprocessor {
  private readonly statements: Statement[] = [];
  private readonly definitions = new Definitions();
  private readonly conditions = new Conditions();
  private index = 0;
  private hasHeading = false;

  constructor(
    private readonly lines: readonly InputLine[],
    private readonly log: Log,
  ) {}

  read(): Statement[] {
    for (let input = this.lines[0]; input; input = this.lines[++this.index]) {
      const { line, comment } = input;
      const { text, conditionLine, holds } = this.conditions.read(input.text, line);
      if (text !== undefined)
        this.readLine(
          { ...sliced(input, input.text.length - text.length), text },
          line,
          conditionLine,
          holds,
        );
      if (comment !== undefined)
        this.statements.push({ kind: "comment", line, text: comment, origin: input.origin });
    }
    return this.statements;
  }

  private readLine(input: Located, line: number, conditionLine: number | undefined, holds: boolean): void {
    const source = input.text;
    const statement = toStatement(
      { ...input, text: source.replace(/^\.do +/, (call) => ".".padEnd(call.length)) },
      line,
    );
    if (statement.kind === "request") {
      if (statement.name + statement.text === "" || this.define(statement, conditionLine !== undefined))
        return;
      const layout = this.layoutOf(statement);
      if (layout) {
        if (holds) this.statements.push(...layout);
        return;
      }
      if (!isKnown(statement.name)) {
        this.log.error(line, whyUnread(statement, source));
        this.statements.push({ kind: "comment", line, ...input });
        return;
      }
      this.hasHeading = true;
    }
    if (conditionLine === undefined) {
      statement.text = this.definitions.interpolate(statement.text, line);
      this.statements.push(statement);
    } else if (source.trim() !== "") {
      throw new Refusal(conditionLine, `The text ${quoted(source)} depends on a condition. ${FLATTEN}`);
    }
  }

  /** What a request stands for, if it prints nothing. Mends the letter case of its name on the way. */
  private layoutOf(request: Request): Statement[] | undefined {
    const { name, line, text } = request;
    if (this.definitions.hasMacro(name)) {
      const layout = this.definitions.layoutOf(name, line);
      if (!layout)
        throw new Refusal(line, `The page's own macro ${quoted(`.${name}`)} gives text here. ${FLATTEN}`);
      return layout.map((statement) => ({ ...statement, line }));
    }
    if (!this.hasHeading && /^(?:Dd|Dt|Os)$/.test(name)) throw new Refusal(line, MDOC);
    request.name = intendedName(name, text);
    if (request.name !== name && request.name !== "br") {
      this.log.notice(line, `\`.${name}\` is read as \`.${request.name}\`. Formatters skipped such lines.`);
    }
    if (name === "MR")
      this.log.notice(line, "`.MR` is read as a reference. Older formatters skipped such lines.");
    return isLayout(request.name) ? [request] : undefined;
  }

  /** Whether the request was a definition, or a block to ignore. */
  private define({ name, text, line }: Request, isConditional: boolean): boolean {
    if (isKnown(name) && name !== "nr") return false;
    const [first = "", second] = text.split(/[ \t]+/);
    if (/^(?:ds|as)1?$/.test(name)) this.definitions.defineString(name, text, isConditional, line);
    // DocBook's pages borrow this trap of groff's to end a line.
    else if (name === "it") return second === "an-trap";
    else if (name === "nr") this.definitions.defineRegister(first);
    else if (name === "als" || name === "rn")
      this.definitions.defineMacro((name === "rn" && second) || first, undefined);
    else if (name === "ig") {
      if (isConditional)
        throw new Refusal(line, `Whether the text below is printed depends on a condition. ${FLATTEN}`);
      for (const input of this.takeUntil(first || ".", line)) {
        this.statements.push({
          kind: "comment",
          line: input.line,
          origin: input.origin,
          text: input.text + (input.comment ?? ""),
        });
      }
    } else if (/^(?:de|am)1?$/.test(name)) {
      const body = this.takeUntil(second || ".", line);
      // Under a condition, a standard macro is defined for the formatters that lack it.
      if (!(isConditional && isKnown(first))) this.definitions.defineMacro(first, this.layoutIn(body));
    } else return false;
    return true;
  }

  private takeUntil(end: string, line: number): InputLine[] {
    const start = this.index + 1;
    while (++this.index < this.lines.length) {
      const statement = toStatement(this.lines[this.index] as InputLine, line);
      if (statement.kind === "request" && statement.name === end) return this.lines.slice(start, this.index);
    }
    throw new Refusal(
      line,
      `This block never ends, and hides the rest of the page. End it with ${quoted(`.${end}`)}.`,
    );
  }

  /** The requests of a macro that prints nothing; undefined for any other. */
  private layoutIn(body: readonly InputLine[]): Statement[] | undefined {
    const conditions = new Conditions();
    const layout: Statement[] = [];
    for (const input of body) {
      const { text, holds } = conditions.read(input.text, input.line);
      const statement = toStatement({ ...input, text: text || "." }, input.line);
      if (statement.kind !== "request") return undefined;
      if (statement.name === "" || statement.name === "nr") continue;
      if (!isLayout(statement.name) || this.definitions.hasMacro(statement.name)) return undefined;
      if (holds) layout.push({ ...statement, text: statement.text.includes("\\") ? "" : statement.text });
    }
    return layout;
  }
}

/** Throws a Refusal for mdoc, and for a page that would have to be run to know its text. */
export function readStatements(lines: readonly string[], log: Log): Statement[] {
  return new Preprocessor(inputLines(lines, log), log).read();
}
