/** Where curldown's inline text departs from CommonMark, but for the stars of C. */
import type { InlineRule } from "./states.js";

/**
 * All that can start markup. An underscore inside a word cannot, and there are many of those. Each choice starts
 * with a character and only then looks behind, which makes the search several times as fast.
 */
export const MARKUP_START = /[\\`*<[\]&]|_(?:(?<![^\W_]_)|(?![^\W_]))|!\[|~~|\n(?<= {2}\n)/;
const NEXT_STOP = new RegExp(`${MARKUP_START.source}|://`, "g");
/** GitHub links a bare address, and so reads no emphasis inside it. */
const REST_OF_ADDRESS = /:\/\/[^\s<>\\`[\]]*[A-Za-z\d/]|:\/\//y;

/** Takes text up to the next markup. Line ends stay in it, as they do in the roff. It runs first, so it notes offsets. */
export const textUpToMarkup: InlineRule = (state, isProbing) => {
  const { src, pos } = state;
  if (!isProbing) state.tokenStart = pos;
  if (!isProbing && state.pending === "") state.pendingStart = pos;
  NEXT_STOP.lastIndex = pos;
  let stop = NEXT_STOP.exec(src);
  while (stop?.[0] === "://") {
    REST_OF_ADDRESS.lastIndex = stop.index;
    NEXT_STOP.lastIndex = stop.index + (REST_OF_ADDRESS.exec(src)?.[0].length ?? 1);
    stop = NEXT_STOP.exec(src);
  }
  const end = Math.min(stop?.index ?? src.length, state.posMax);
  if (end === pos) {
    state.env.budget?.spendMarkup();
    return false;
  }
  if (!isProbing) state.pending += src.slice(pos, end);
  state.pos = end;
  return true;
};

/** Keeps a code span's line ends, which later positions depend on, and marks backticks that nothing closes. */
export function keepingSource(backticks: InlineRule): InlineRule {
  return (state, isProbing) => {
    const { pos: start, tokens, pending } = state;
    const count = tokens.length;
    if (!backticks(state, isProbing)) return false;
    if (isProbing) return true;
    const source = state.src.slice(start, state.pos);
    const code = tokens.length > count ? tokens.at(-1) : undefined;
    if (code) {
      const margin = (source.length - code.content.length) / 2;
      code.content = source.slice(margin, -margin);
    } else {
      state.pending = pending;
      state.push("loose_mark", "", 0).content = source;
    }
    return true;
  };
}

/** `<host:port>` is a placeholder, and `<https://x\>` a half-escaped pair of brackets. */
export function onlyAddresses(autolink: InlineRule): InlineRule {
  const address = /<(?:[a-z][\w+.-]{1,31}:\/\/|mailto:|[^\s<>@:]+@)[^\s<>]*(?<!\\)>/iy;
  return (state, isProbing) => {
    address.lastIndex = state.pos;
    return address.test(state.src) && autolink(state, isProbing);
  };
}

/** `table[i](x)` is a call. */
export function unlessCall(link: InlineRule): InlineRule {
  const call = /(?<=\w)\[\w{1,40}\]\([\w, ]{0,80}\)/y;
  return (state, isProbing) => {
    call.lastIndex = state.pos;
    if (!call.test(state.src)) return link(state, isProbing);
    if (!isProbing) state.push("code_in_prose", "", 0).content = "[";
    state.pos++;
    return true;
  };
}

/** In an option manual a backslash is printed, as in `%APPDATA%\.curlrc`, unless an angle bracket follows. */
export function unlessPrinted(escapes: InlineRule): InlineRule {
  return (state, isProbing) => {
    const next = state.src.charAt(state.pos + 1);
    if (state.env.pandoc && next === " " && state.src[state.pos] === "\\") {
      // For pandoc, a backslash and a space are a space that does not break.
      if (!isProbing) Object.assign(state.push("text_special", "", 0), { markup: "\\ ", content: "\u00a0" });
      state.pos += 2;
      return true;
    }
    if (!state.env.isOptionManual || next === "<" || next === ">") return escapes(state, isProbing);
    // The underscore is printed too, and starts no emphasis.
    if (state.src[state.pos] !== "\\" || next !== "_") return false;
    if (!isProbing) state.pending += "\\_";
    state.pos += 2;
    return true;
  };
}

/** In an option manual, bold may end in punctuation inside a word, as in `--**no-**option`. */
export const boldInWord: InlineRule = (state, isProbing) => {
  if (isProbing || !state.env.isOptionManual) return false;
  const bold = /\*\*(\w[\w -]{0,60}[-=:./])\*\*(?=\w)/y;
  bold.lastIndex = state.pos;
  const match = bold.exec(state.src);
  if (!match || bold.lastIndex >= state.posMax) return false;
  Object.assign(state.push("plain_emphasis", "", 0), { markup: "**", content: match[1] });
  state.pos = bold.lastIndex;
  return true;
};
