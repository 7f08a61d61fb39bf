const setOf = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));

export const BUILT_IN = setOf(
  "void char short int long float double signed unsigned _Bool _Complex __int128",
);
export const TAGS = setOf("struct union enum");
export const STATEMENT_WORDS = setOf("return if else while for do switch case goto sizeof");

/** These say nothing that a caller must know of a type. */
export const IGNORED =
  setOf(`extern static register auto inline __inline __inline__ __forceinline restrict __restrict
  __restrict__ volatile __volatile __volatile__ _Noreturn _Thread_local thread_local __thread constexpr __extension__
  __cdecl _cdecl __stdcall _stdcall __fastcall __global __far __near _Nullable _Nonnull _Null_unspecified _Atomic`);

/** These are ignored with what follows them in parentheses. */
export const ATTRIBUTES =
  setOf(`__attribute__ __attribute __declspec asm __asm __asm__ _Pragma __pragma _Alignas
  alignas noexcept _Static_assert static_assert`);

/** Stands in the place of a macro whose name says that it deprecates. */
export const DEPRECATED = "__deprecated";

/** Other compilers' spellings. */
export const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ["__const", "const"],
  ["__const__", "const"],
  ["__signed", "signed"],
  ["__signed__", "signed"],
  ["__complex__", "_Complex"],
  // A block is called like a pointer to a function.
  ["^", "*"],
]);

const KEYWORDS = new Set([
  ...BUILT_IN,
  ...TAGS,
  ...STATEMENT_WORDS,
  ...IGNORED,
  ...ATTRIBUTES,
  "const",
  "typedef",
  DEPRECATED,
]);

export function isKeyword(word: string): boolean {
  return KEYWORDS.has(word);
}

export function saysDeprecated(name: string): boolean {
  return (
    /deprecat/i.test(name) && !/(?:^|_)(?:NO[TN]?|UN|IGNORE|ALLOW|DISABLE|SUPPRESS)_?DEPRECAT/i.test(name)
  );
}

/** `DEMO_API`, `__THROW`, `_In_` or `@EXPORT@`: how macros are named, and functions and variables seldom are. */
export function looksLikeMacro(word: string): boolean {
  return /^(?:[A-Z][A-Z\d_]*$|_[A-Z_]|@\w+@$)/.test(word);
}
