/** roff's numeric expressions, in a terminal's units. Operators bind from left to right. */

const CELL = 24;
const UNITS: Record<string, number> = {
  i: 240,
  c: 94.5,
  p: 10 / 3,
  P: 40,
  m: CELL,
  n: CELL,
  v: 40,
  M: 0.24,
  u: 1,
};
/** A number, a register that nothing has set, or the width of some text. */
const TERM = /(\d+\.?\d*|\.\d+)([icpPmnvMu]?)|\\n[+-]?(?:\(..|\[[^\]]{0,200}\]|.)u?|\\w(.)(.{0,200}?)\3u?/y;
const OPERATOR = /<=|>=|==|<\?|>\?|[-+*/%<>=&:]/y;
const MAX_BRACKETS = 32;

const OPERATIONS: Record<string, (left: number, right: number) => number | boolean> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  "/": (left, right) => right && left / right,
  "%": (left, right) => right && left % right,
  "<": (left, right) => left < right,
  ">": (left, right) => left > right,
  "<=": (left, right) => left <= right,
  ">=": (left, right) => left >= right,
  "=": (left, right) => left === right,
  "==": (left, right) => left === right,
  "&": (left, right) => left > 0 && right > 0,
  ":": (left, right) => left > 0 || right > 0,
  "<?": Math.min,
  ">?": Math.max,
};

class Expression {
  constructor(
    private readonly text: string,
    public at: number,
  ) {}

  value(depth: number): number | undefined {
    let value = this.term(depth);
    while (value !== undefined) {
      const operation = OPERATIONS[this.take(OPERATOR)?.[0] ?? ""];
      if (!operation) break;
      value = Number(operation(value, this.term(depth) ?? 0)) | 0;
    }
    return value;
  }

  private term(depth: number): number | undefined {
    const spaces = (): unknown => depth > 0 && this.take(/ +/y);
    spaces();
    const sign = this.take(/[-+|]/y)?.[0] === "-" ? -1 : 1;
    let value: number | undefined;
    if (depth < MAX_BRACKETS && this.take(/\(/y)) {
      value = this.value(depth + 1);
      this.take(/\)/y);
    } else {
      const [term, digits = "0", unit = "", , measured = ""] = this.take(TERM) ?? [];
      if (term) value = Number(digits) * (UNITS[unit] ?? 1) + measured.length * CELL;
    }
    spaces();
    return value === undefined ? undefined : (sign * value) | 0;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

/** The expression that starts at an index, and where it ends. */
export function numberAt(text: string, at: number): { value: number; end: number } | undefined {
  const expression = new Expression(text, at);
  const value = expression.value(0);
  return value === undefined ? undefined : { value, end: expression.at };
}
