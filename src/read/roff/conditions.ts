/** Follows `.if`, `.ie` and `.el` far enough to know which lines they govern. */

const CONDITIONAL = /^[.'][ \t]*(if|ie|el|while)(?![^ \t\\!'(])[ \t]*/;
const TEST =
  /^(!?)([ntoev]|[cdrmFS][ \t]*[^\s\\]*(?:\\[^{\s][^\s\\]*)?|(['"|])(?:.{0,200}?\3){2}|(?:[^\s\\]+|\\[^{])*)[ \t]*/;
const BRACE = /\\[\\{}]/g;

export interface Governed {
  /** The line without its conditions and braces. Undefined if nothing else is on it. */
  text: string | undefined;
  /** The line of the innermost condition over it. */
  conditionLine: number | undefined;
  /** Whether that holds on a terminal, as far as can be told without running it. Layout alone may rest on this. */
  holds: boolean;
}

type Condition = Pick<Governed, "conditionLine" | "holds">;

const UNCONDITIONAL: Condition = { conditionLine: undefined, holds: true };

export class Conditions {
  private readonly open: Condition[] = [];
  private readonly elseBranches: boolean[] = [];

  read(source: string, line: number): Governed {
    if (this.open.length === 0 && !CONDITIONAL.test(source))
      return { text: source, conditionLine: undefined, holds: true };
    let condition = this.open.at(-1) ?? UNCONDITIONAL;
    let text = source;
    for (let match = CONDITIONAL.exec(text); match; match = CONDITIONAL.exec(text)) {
      text = text.slice(match[0].length);
      let holds: boolean;
      if (match[1] === "el") holds = this.elseBranches.pop() ?? false;
      else {
        const [test = "", not, subject] = TEST.exec(text) ?? [];
        text = text.slice(test.length);
        holds = (subject === "n" || subject === "\\n(.g" || subject === "\\n[.g]") !== (not === "!");
        if (match[1] === "ie") this.elseBranches.push(!holds);
      }
      condition = { conditionLine: line, holds: holds && condition.holds };
      if (!text.startsWith("\\{")) continue;
      this.open.push(condition);
      text = text.slice(2).trimStart();
    }
    if (condition !== UNCONDITIONAL) {
      text = text.replace(BRACE, (brace) => {
        if (brace === "\\}") this.open.pop();
        return brace === "\\}" ? "" : brace;
      });
    }
    return { text: text !== source && text.trim() === "" ? undefined : text, ...condition };
  }
}
