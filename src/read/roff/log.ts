import type { Slip } from "../../document/roff-log.js";

/** An error is something that was not carried over. A notice is a choice that the author may want to review. */
export interface Remark {
  line: number;
  severity: "error" | "notice";
  message: string;
}

/** Why a page is not converted at all. */
export class Refusal extends Error {
  override readonly name = "Refusal";

  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

const MAX_ERRORS = 1000;
const MAX_QUOTED = 60;

/** A piece of the page, for use in a message. */
export function quoted(text: string): string {
  const shown = text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}...` : text;
  if (!shown.includes("`")) return `\`${shown}\``;
  const marks = "`".repeat(1 + Math.max(...(shown.match(/`+/g) ?? []).map(({ length }) => length)));
  return `${marks} ${shown} ${marks}`;
}

export class Log {
  /** The lines from which something was not carried over. */
  readonly faultyLines = new Set<number>();
  /** The page loads a file, which may define any macro or string. */
  hasUnseenDefinitions = false;
  private readonly errors = new Map<string, Remark>();
  private readonly notices = new Map<string, Remark>();
  private readonly foundSlips = new Map<string, Slip>();

  /** The import reads a slip as it was meant, where it can tell. A page in place is read as formatters read it. */
  constructor(readonly mendsSlips = true) {}

  /** What an author is told of a page in place. Errors and notices are for the import. */
  slip(slip: Slip): void {
    const key = `${slip.line}:${slip.message}`;
    if (this.foundSlips.size < 5 * MAX_ERRORS && !this.foundSlips.has(key)) this.foundSlips.set(key, slip);
  }

  get slips(): Slip[] {
    return [...this.foundSlips.values()];
  }

  error(line: number, message: string): void {
    this.faultyLines.add(line);
    if (this.errors.size > MAX_ERRORS) return;
    const last = `There are over ${MAX_ERRORS} errors. Mend these, and import again to see the rest.`;
    const shown = this.errors.size < MAX_ERRORS ? message : last;
    this.errors.set(`${line}:${shown}`, { line, severity: "error", message: shown });
  }

  /** Said once a page, at the first line that it holds for. */
  notice(line: number, message: string): void {
    if (!this.notices.has(message)) this.notices.set(message, { line, severity: "notice", message });
  }

  get remarks(): Remark[] {
    return [...this.errors.values(), ...this.notices.values()].sort((a, b) => a.line - b.line);
  }
}
