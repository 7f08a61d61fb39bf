/** What a change to an option's header does to the sentences that the manual makes of it. */
import { plainText } from "../document/runs.js";
import { isOptionPart } from "../read/options/manual.js";
import { type SentenceField, sentenceFor } from "../read/options/option-sentences.js";
import type { PageChange } from "../review/changed-pages.js";

/** `See-also` is not among them, since its sentence only repeats the list. */
const FIELDS: SentenceField[] = ["Experimental", "Scope", "Multi", "Requires", "Mutexed", "Added"];

export interface SentenceChange {
  /** The field's line in the new source, or the header's last if the field is gone. */
  line: number;
  field: SentenceField;
  /** "" for no sentence. */
  was: string;
  now: string;
}

export function sentenceChanges({ before, after }: PageChange): SentenceChange[] {
  if (!before?.rendered || !after?.rendered) return [];
  const [former, part] = [before.page, after.page];
  if (!isOptionPart(former) || !isOptionPart(part)) return [];
  return FIELDS.flatMap((field) => {
    if (former.option.text(field) === part.option.text(field)) return [];
    const [was = "", now = ""] = [former, part].map((own) =>
      plainText(sentenceFor(field, own)).replaceAll("\n", " "),
    );
    return was === now ? [] : { line: part.option.lineOf(field), field, was, now };
  });
}
