import { BUILT_IN } from "./keywords.js";
import { isName } from "./tokens.js";

/** Undefined where it cannot be told. */
type Value = { number: bigint; isUnsigned: boolean } | undefined;

const BINARY_LEVELS = ["||", "&&", "|", "^", "&", "== !=", "< <= > >=", "<< >>", "+ -", "* / %"];
const PRECEDENCE = new Map(
  BINARY_LEVELS.flatMap((level, index) => level.split(" ").map((one) => [one, index + 1] as const)),
);
const ESCAPES: Record<string, number> = { "0": 0, t: 9, n: 10, r: 13, "\\": 92, "'": 39 };
const MAX_DEPTH = 100;
const MALFORMED = new Error("This is no integer expression.");

/** A negative unsigned number, like one past 64 bits, depends on the size of its type. */
function checked(number: bigint, isUnsigned = false): Value {
  return (isUnsigned && number < 0n) || number >= 2n ** 64n || number < -(2n ** 63n)
    ? undefined
    : { number, isUnsigned };
}

const truth = (isTrue: boolean): Value => ({ number: isTrue ? 1n : 0n, isUnsigned: false });

function literal(text: string): Value {
  const [, digits, suffix = ""] =
    /^(0x[\da-f]{1,32}|0b[01]{1,64}|0[0-7]{0,32}|[1-9]\d{0,24})([ul]{0,3})$/i.exec(text) ?? [];
  if (digits) return checked(BigInt(digits.replace(/^0(?=\d)/, "0o")), /u/i.test(suffix));
  const code = /^'[^\\]'$/.test(text)
    ? text.charCodeAt(1)
    : /^'\\.'$/.test(text)
      ? ESCAPES[text.charAt(2)]
      : undefined;
  if (code === undefined) throw MALFORMED;
  return checked(BigInt(code));
}

function combine(operator: string, left: Value, right: Value): Value {
  // One side may settle it, whatever the other is.
  if (operator === "&&" && (left?.number === 0n || right?.number === 0n)) return truth(false);
  if (operator === "||" && (left?.number || right?.number)) return truth(true);
  if (!left || !right) return undefined;
  const [a, b, isUnsigned] = [left.number, right.number, left.isUnsigned || right.isUnsigned];
  switch (operator) {
    case "&&":
    case "||":
      return truth(operator === "&&");
    case "==":
    case "!=":
      return truth((a === b) === (operator === "=="));
    case "<":
    case ">=":
      return truth(a < b === (operator === "<"));
    case ">":
    case "<=":
      return truth(a > b === (operator === ">"));
    case "<<":
    case ">>":
      return b < 0n || b > 63n ? undefined : checked(operator === "<<" ? a << b : a >> b, left.isUnsigned);
    case "/":
    case "%":
      return b === 0n ? undefined : checked(operator === "/" ? a / b : a % b, isUnsigned);
    case "|":
      return checked(a | b, isUnsigned);
    case "^":
      return checked(a ^ b, isUnsigned);
    case "&":
      return checked(a & b, isUnsigned);
    default:
      return checked(operator === "*" ? a * b : operator === "+" ? a + b : a - b, isUnsigned);
  }
}

/** Known only if the number fits the type on every system. */
function cast(type: string, value: Value): Value {
  const isSigned =
    /^(?:signed )?(?:int|short|long|int\d+_t|ssize_t)\b/.test(type) && !type.includes("unsigned");
  const bits = /64|long long/.test(type)
    ? 64
    : /32|\b(?:int|long|unsigned|s?size_t)$/.test(type) && !/short/.test(type)
      ? 32
      : /16|short/.test(type)
        ? 16
        : 8;
  const isUnsigned = /unsigned|^u_?int|^size_t/.test(type);
  const limit = 2n ** BigInt(isUnsigned ? bits : bits - 1);
  const fits = value && value.number < limit && value.number >= (isSigned ? -limit : 0n);
  return fits && !/float|double|bool/i.test(type) ? { number: value.number, isUnsigned } : undefined;
}

class Evaluator {
  index = 0;
  private depth = 0;

  constructor(
    private readonly words: readonly string[],
    private readonly valueOfName: (name: string) => bigint | undefined,
  ) {}

  conditional(): Value {
    const test = this.binary(1);
    if (!this.accept("?")) return test;
    const first = this.nested(() => this.conditional());
    this.expect(":");
    const second = this.nested(() => this.conditional());
    return test && (test.number ? first : second);
  }

  private binary(least: number): Value {
    let left = this.nested(() => this.unary());
    for (;;) {
      const operator = this.words[this.index] ?? "";
      const precedence = PRECEDENCE.get(operator) ?? 0;
      if (precedence < least) return left;
      this.index++;
      left = combine(operator, left, this.binary(precedence + 1));
    }
  }

  private unary(): Value {
    const word = this.words[this.index++] ?? "";
    if (word === "(") return this.parenthesised();
    if (isName(word)) return this.named(word);
    if (!/^[-+!~]$/.test(word)) return literal(word);
    const value = this.nested(() => this.unary());
    if (!value || word === "+") return value;
    return word === "!"
      ? truth(!value.number)
      : checked(word === "-" ? -value.number : ~value.number, value.isUnsigned);
  }

  private parenthesised(): Value {
    let end = this.index;
    while (isName(this.words[end] ?? "")) end++;
    const type = this.words.slice(this.index, end);
    const isType = type.some((word) => BUILT_IN.has(word) || word.endsWith("_t"));
    if (type.length > 0 && this.words[end] === ")" && (isType || /^[\w(~]/.test(this.words[end + 1] ?? ""))) {
      this.index = end + 1;
      return cast(
        type.join(" "),
        this.nested(() => this.unary()),
      );
    }
    const value = this.conditional();
    this.expect(")");
    return value;
  }

  private named(name: string): Value {
    if (/^U?INT(?:\d+|MAX)_C$/.test(name) && this.accept("(")) {
      const value = this.parenthesised();
      return value && checked(value.number, name.startsWith("U"));
    }
    // Such as `__has_attribute(x)`.
    if (this.accept("(")) {
      for (let depth = 1; depth > 0; this.index++) {
        const word = this.words[this.index];
        if (word === undefined) throw MALFORMED;
        depth += word === "(" ? 1 : word === ")" ? -1 : 0;
      }
    }
    const number = this.valueOfName(name);
    return number === undefined ? undefined : checked(number);
  }

  private nested(read: () => Value): Value {
    if (++this.depth > MAX_DEPTH) throw MALFORMED;
    const value = read();
    this.depth--;
    return value;
  }

  private accept(word: string): boolean {
    if (this.words[this.index] !== word) return false;
    this.index++;
    return true;
  }

  private expect(word: string): void {
    if (!this.accept(word)) throw MALFORMED;
  }
}

/** The value of an integer expression whose macros are expanded. Undefined where it cannot be told. */
export function evaluate(
  words: readonly string[],
  valueOfName: (name: string) => bigint | undefined,
): bigint | undefined {
  const evaluator = new Evaluator(words, valueOfName);
  try {
    const value = evaluator.conditional();
    return evaluator.index === words.length ? value?.number : undefined;
  } catch (error) {
    if (error === MALFORMED) return undefined;
    throw error;
  }
}
