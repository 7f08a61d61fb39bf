import type { Contents } from "./c/read-headers.js";
import { bareCode, isName } from "./c/tokens.js";
import type { Place, SourceFile } from "./place.js";

export interface Unread {
  place: Place;
  /** A clause, such as `its declaration could not be read`. */
  reason: string;
}

/** A macro's arguments that are shorter would be found in too many names. */
const MIN_PART = 3;
const MAX_PARTS = 2000;

/** Says why a name that may well be in the headers has no declaration. */
export class Gaps {
  private words: Map<string, Place> | undefined;
  private knownUnreadable: { whole: Map<string, Place>; parts: [string, Place][] } | undefined;

  constructor(
    private readonly files: readonly SourceFile[],
    private readonly contents: Contents,
  ) {}

  whyUnread(name: string): Unread | undefined {
    const { whole, parts } = this.unreadable;
    const statement = whole.get(name);
    if (statement) return { place: statement, reason: "its declaration could not be read" };
    const place = this.placeOfWord(name);
    if (place) {
      const refusal = this.contents.refused.get(place.file);
      if (refusal) return { place, reason: `its header is ${refusal}` };
      const isDead = this.contents.dead
        .get(place.file)
        ?.some(({ at, end }) => at <= place.at && place.at < end);
      return {
        place,
        reason: isDead
          ? "it is in a branch that no C compiler takes"
          : "the header names it, but declares no such thing",
      };
    }
    const [, maker] = parts.find(([part]) => name.includes(part)) ?? [];
    return maker && { place: maker, reason: "a macro that no header defines may declare it" };
  }

  private get unreadable(): { whole: Map<string, Place>; parts: [string, Place][] } {
    if (this.knownUnreadable) return this.knownUnreadable;
    const [whole, parts] = [new Map<string, Place>(), new Map<string, Place>()];
    for (const tokens of this.contents.unreadable) {
      const isCall = tokens[1]?.text === "(";
      for (const [index, token] of tokens.entries()) {
        if (!isName(token.text)) continue;
        for (const word of [token.text, token.alias?.name ?? token.text])
          if (!whole.has(word)) whole.set(word, token);
        const isArgument =
          isCall && /^[(,][,)]$/.test(`${tokens[index - 1]?.text}${tokens[index + 1]?.text}`);
        if (isArgument && token.text.length >= MIN_PART && parts.size < MAX_PARTS)
          parts.set(token.text, token);
      }
    }
    this.knownUnreadable = { whole, parts: [...parts] };
    return this.knownUnreadable;
  }

  private placeOfWord(name: string): Place | undefined {
    if (!this.words && !this.files.some(({ text }) => text.includes(name))) return undefined;
    if (!this.words) {
      this.words = new Map();
      for (const file of this.files) {
        for (const { 0: word, index: at } of bareCode(file.text).matchAll(/[A-Za-z_]\w*/g)) {
          if (!this.words.has(word)) this.words.set(word, { file, at });
        }
      }
    }
    return this.words.get(name);
  }
}
