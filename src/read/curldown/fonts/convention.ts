/** The header's `Fonts`: which kinds of word a page sets in a font without marking them. */

export const SUBJECTS = [
  "references",
  "functions",
  "tags",
  "prototypes",
  "names",
  "parameters",
  "stars",
  "code",
  "headers",
] as const;
export type Subject = (typeof SUBJECTS)[number];

export const FONT_WORDS = { R: "plain", B: "bold", I: "italic" } as const;
export type NamedFont = keyof typeof FONT_WORDS;

export type Convention = Record<Subject, NamedFont>;

/** Code in backticks is italic and the headers of tables are bold, as on a page with no `Fonts`. Plain names and stars go with their prototype. */
export const PLAIN: Convention = {
  references: "R",
  functions: "R",
  tags: "R",
  prototypes: "R",
  names: "R",
  parameters: "R",
  stars: "R",
  code: "I",
  headers: "B",
};

/** As man-pages(7) asks. */
export const MAN_PAGES: Convention = {
  references: "B",
  functions: "B",
  tags: "B",
  prototypes: "B",
  names: "R",
  parameters: "I",
  stars: "R",
  code: "I",
  headers: "B",
};

export function fontNamed(word: string): NamedFont | undefined {
  return (["R", "B", "I"] as const).find((font) => FONT_WORDS[font] === word);
}

/** What one entry sets, such as `man-pages` or `italic references`. Undefined for an entry that means nothing. */
export function readFontsEntry(entry: string): Partial<Convention> | undefined {
  const [first = "", second, third] = entry.toLowerCase().split(/\s+/);
  if (second === undefined) return first === "man-pages" ? MAN_PAGES : first === "plain" ? PLAIN : undefined;
  const [font, subject] = [fontNamed(first), SUBJECTS.find((name) => name === second)];
  return font && subject && third === undefined ? { [subject]: font } : undefined;
}

/** A later entry overrides an earlier one. */
export function readConvention(entries: readonly string[]): Convention {
  const convention = { ...PLAIN };
  for (const entry of entries) Object.assign(convention, readFontsEntry(entry));
  return convention;
}

/** The shortest `Fonts` that declares the convention. */
export function spellConvention(convention: Convention): string {
  const departures = (base: Convention): string[] =>
    SUBJECTS.filter((subject) => convention[subject] !== base[subject]).map(
      (subject) => `${FONT_WORDS[convention[subject]]} ${subject}`,
    );
  const [fromPlain, fromManPages] = [departures(PLAIN), ["man-pages", ...departures(MAN_PAGES)]];
  return (fromPlain.length < fromManPages.length ? fromPlain : fromManPages).join(", ") || "plain";
}
