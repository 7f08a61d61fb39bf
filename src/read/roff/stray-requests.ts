import type { Slip } from "../../document/roff-log.js";
import type { Request } from "./lines.js";
import { type Log, quoted, Refusal } from "./log.js";
import { intendedName, isKnown, isUnapplied, SETTINGS } from "./requests.js";

const MDOC = "This page is mdoc, not man(7). Convert it with `mandoc -T markdown`, and add a header.";
/** Macros of mdoc and ms that stray into man pages, and the names of the man macros with their meaning. */
const FOREIGN = new Map(Object.entries({ Em: "I", Ar: "I", Pa: "I", Sy: "B", Nm: "B", Cm: "B" }));

/** Old and mistyped ways to start a comment, such as `...\"`, `."` and `.\ `. They print nothing, as was meant. */
const MEANT_AS_COMMENT = /^(?:\.\.+ *\\"|'''|\.\.$|\.[\\/]*["'#]|\.\\+\*?(?:\s|$)|\.\/[*/])/;

/** The known macro that a name is one slip of the finger from: `.BRR`, `.Bold`, `.SHNAME`. */
function likelyMacro(name: string): string | undefined {
  const words: Record<string, string> = { BOLD: "B", ITALIC: "I" };
  const undoubled = name.replace(/(.)\1/, "$1");
  return (
    FOREIGN.get(name) ??
    words[name.toUpperCase()] ??
    (/^[A-Z]+$/.test(name) && isKnown(undoubled) ? undoubled : undefined)
  );
}

/** Judges the lines that start with a dot or a quote, and are no definition or condition. */
export class StrayRequests {
  private hasStarted = false;

  constructor(
    private readonly source: readonly string[],
    private readonly log: Log,
  ) {}

  /** The macro or request to read the line as. Undefined if it is to be left out. */
  judge(request: Request, text: string): string | undefined {
    const { name, line } = request;
    if (!this.hasStarted && /^(?:Dd|Dt|Os)$/.test(name) && this.log.mendsSlips) throw new Refusal(line, MDOC);
    this.log.hasUnseenDefinitions ||= name === "so" || name === "mso";
    const meant = intendedName(name, request.text);
    // `.CS` and `.VS` are macros of other packages, far more often than slips for a typesetter's `.cs` and `.vs`.
    const mayBeForeign =
      !this.log.mendsSlips && !isKnown(name) && (SETTINGS.has(meant) || this.log.hasUnseenDefinitions);
    if (!isKnown(meant) || mayBeForeign || (text.startsWith("'") && meant !== name)) {
      if (isUnapplied(name)) this.notApplied(text, line);
      else this.unknown(request, text);
      return undefined;
    }
    this.hasStarted ||= name === "TH" || name === "SH";
    if (name === "MR")
      this.log.notice(line, "`.MR` is read as a reference. Older formatters skipped such lines.");
    if (meant === name) return name;
    if (meant !== "br")
      this.log.notice(line, `\`.${name}\` is read as \`.${meant}\`. Formatters skipped such lines.`);
    if (name !== "BR") this.misspelt(request, text, meant);
    return this.log.mendsSlips ? meant : isKnown(name) && name !== "br" ? name : undefined;
  }

  /** Sound roff that this reader does not carry out. */
  notApplied(text: string, line: number): void {
    const name = /\w+/.exec(text)?.[0] ?? "";
    const why =
      name === "so"
        ? "is not followed. Put that file's text here, and import again."
        : /^(?:sy|pi|pso|open|opena|write)$/.test(name)
          ? "is not run, and is left out."
          : "is not applied. Check the text that it is meant for.";
    this.log.error(line, `${quoted(text)} ${why}`);
    if (!/^(?:so|nx|cf|trf|pso|while)$/.test(name)) return;
    const message = `${quoted(text)} is not followed, so the text that it brings in is not checked as part of this page.`;
    this.log.slip({ kind: "unread-text", line, column: 1, message });
  }

  /** Text that happens to start like a request. */
  takenForCommand(text: string, line: number): void {
    const mark = text.startsWith("'") ? "a quote" : "a dot";
    const message = `${quoted(text.trim())} is not printed, because roff takes a line that starts with ${mark} for a command. Put \`\\&\` before it.`;
    if (!this.log.faultyLines.has(line)) this.log.error(line, message);
    this.slip("lost-text", line, text, message, (written) => `\\&${written}`);
  }

  private misspelt({ name, line, text: rest }: Request, text: string, meant: string): void {
    const effect = rest.trim() === "" ? "does nothing" : `does not print ${quoted(rest.trim())}`;
    const message = `${quoted(`.${name}`)} is no man macro, so this line ${effect}. Write \`.${meant}\`.`;
    this.slip("unknown-macro", line, text, message, (written) => written.replace(name, meant));
  }

  private unknown(request: Request, text: string): void {
    const { name, line, text: rest } = request;
    const lost = rest === "" ? "" : ", so formatters print nothing of this line";
    this.log.error(
      line,
      `${quoted(text)} is not a known macro${lost}. If it is text, put \`\\&\` before it.`,
    );
    const written = this.source[line - 1] ?? "";
    if (MEANT_AS_COMMENT.test(written)) return;
    // A line from the body of the page's own macro cannot be mended at the call, so it counts only if words are lost.
    if (!written.includes(name) && !/\p{L}{3}/u.test(text)) return;
    const isMacro =
      /^\.[ \t]*[A-Z]/.test(text) && /^\w{1,12}$/.test(name) && !/^\. +[A-Z][a-z]{2}/.test(text);
    const meant = isMacro && (rest !== "" || !FOREIGN.has(name)) ? likelyMacro(name) : undefined;
    if (this.log.hasUnseenDefinitions && /^\.[ \t]*\w+(?: |$)/.test(text)) return;
    if (meant) this.misspelt(request, text, meant);
    else if (isMacro || /^\.[a-z]{1,2}\d?$/.test(text.trim())) {
      const message =
        rest.trim() === ""
          ? `${quoted(`.${name}`)} is no man macro, so this line does nothing. Correct it or remove it.`
          : `${quoted(`.${name}`)} is no man macro, so ${quoted(rest.trim())} is not printed. Correct it or, if the line is text, put \`\\&\` before it.`;
      this.slip("unknown-macro", line, text, message);
    } else this.takenForCommand(text, line);
  }

  /** Only a line that stands in the source as it was read can be mended there. */
  private slip(
    kind: Slip["kind"],
    line: number,
    text: string,
    message: string,
    mend?: (line: string) => string,
  ): void {
    const written = this.source[line - 1] ?? "";
    this.log.slip({
      kind,
      line,
      column: 1,
      message,
      mark: kind === "unknown-macro" ? /^\S{1,20}/.exec(text)?.[0] : undefined,
      mended: written.startsWith(text) ? mend?.(written) : undefined,
    });
  }
}
