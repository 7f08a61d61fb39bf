import { isManualSection } from "../../../document/page.js";

/** What a page says of itself, wherever it says it. */
export interface TitleFields {
  title?: string | undefined;
  section?: string | undefined;
  date?: string | undefined;
  footer?: string | undefined;
  header?: string | undefined;
}

export function withoutMarks(text: string): string {
  return text.replace(/\\(\W|_)|[*`]/g, "$1").trim();
}

/**
 * pandoc's `TIDE(1) footer | header`, and go-md2man's `tide 1 "date" "footer" "header"`.
 * Other text is only a title.
 */
export function splitTitle(written: string): TitleFields {
  const text = withoutMarks(written.slice(0, 1000));
  const [, title, section = "", rest = ""] = /^"?([^\s()"]+)"? ?\((\w+)\)(.*)$/.exec(text) ?? [];
  if (title && isManualSection(section)) {
    const [footer, header] = rest.split("|").map((part) => part.trim() || undefined);
    return { title, section, footer, header };
  }
  const words = [...text.matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);
  const isArgumentList = /^\d[a-z]*$/.test(words[1] ?? "") && /^\S+ +\S+(?: +"|$)/.test(text);
  if (!isArgumentList) return { title: text || undefined };
  const [name, number, date, footer, header] = words;
  // With one argument after the section, it is the manual's name more often than a date.
  return words.length === 3 && !/\d{4}/.test(date ?? "")
    ? { title: name, section: number, header: date }
    : { title: name, section: number, date, footer, header };
}
