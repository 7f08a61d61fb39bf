import { ATTRIBUTES, DEPRECATED, IGNORED, SPELLINGS } from "./keywords.js";
import { closingOf, type SourceToken, tokenLike } from "./tokens.js";

export interface PlainStatement {
  tokens: SourceToken[];
  isStatic: boolean;
  isDeprecated: boolean;
}

const FLOATING = /^(?:float|double)$/;
const TYPE_OF = /^(?:__)?typeof(?:__)?$/;

/** Takes out the attributes, storage classes and calling conventions, and notes what they say. */
export function withoutAttributes(source: readonly SourceToken[]): PlainStatement {
  const tokens: SourceToken[] = [];
  let [isStatic, isDeprecated, depth] = [false, false, 0];
  for (let index = 0; index < source.length; index++) {
    const token = source[index] as SourceToken;
    const { text } = token;
    if (text.length === 1 && text !== "[" && text !== "^") {
      if (text === "(" || text === "{") depth++;
      else if (text === ")" || text === "}") depth--;
      tokens.push(token);
      continue;
    }
    const next = source[index + 1]?.text;
    if (text === "[" ? next === "[" : next === "(" && (ATTRIBUTES.has(text) || TYPE_OF.test(text))) {
      const close = closingOf(source, text === "[" ? index : index + 1);
      const inside = source.slice(index, close < 0 ? undefined : close + 1);
      isDeprecated ||= depth === 0 && inside.some((one) => /^_*deprecated_*$/.test(one.text));
      // Only the compiler knows this type, which a name that starts so says.
      if (TYPE_OF.test(text)) tokens.push(tokenLike(token, "__typeof__"));
      index += inside.length - 1;
    } else if (text === "_Atomic" && next === "(") {
      const close = closingOf(source, index + 1);
      if (close < 0) break;
      for (const inner of source.slice(index + 2, close)) tokens.push(inner);
      index = close;
    } else if (text === DEPRECATED) isDeprecated ||= depth === 0;
    else if (IGNORED.has(text) || text === "noexcept") {
      isStatic ||= text === "static" && depth === 0;
      if (text === "extern" && next?.startsWith('"')) index++;
    } else if (
      text === "complex" &&
      (FLOATING.test(next ?? "") || FLOATING.test(tokens.at(-1)?.text ?? ""))
    ) {
      tokens.push(tokenLike(token, "_Complex"));
    } else {
      const spelling = text === "^" && tokens.at(-1)?.text !== "(" ? undefined : SPELLINGS.get(text);
      tokens.push(spelling ? tokenLike(token, spelling) : token);
    }
  }
  return { tokens, isStatic, isDeprecated };
}
