/** The text that an option's header gives. The wording is that of curl's manual, which its readers know. */
import type { Inline } from "../../document/tree.js";
import { joinedReferences, optionReference, textNode } from "./body-text.js";
import type { OptionPart } from "./manual.js";
import { isOld } from "./settings.js";

/** `REF` stands for the option. `custom` leaves it to the body. */
const MULTI: ReadonlyMap<string, string> = new Map([
  ["single", "If REF is provided several times, the last set value is used."],
  ["append", "REF can be used several times in a command line."],
  [
    "per-URL",
    "REF is associated with a single URL. Use it once per URL when you use several URLs in a command line.",
  ],
  ["mutex", "Providing REF multiple times has no extra effect."],
  ["boolean", "Providing REF multiple times has no extra effect.\nDisable it again with OPPOSITE."],
  ["custom", ""],
]);

export const MULTI_VALUES = [...MULTI.keys()];

/** The fields that give a sentence. */
export type SentenceField =
  "Experimental" | "Scope" | "Multi" | "Requires" | "Mutexed" | "Added" | "See-also";

/** Empty if the field gives nothing to say. */
export function sentenceFor(field: SentenceField, { option, manual }: OptionPart): Inline[] {
  const value = option.text(field);
  const at = { line: option.lineOf(field), column: 1 };
  const text = (words: string): Inline => textNode(words, at);
  const around = (before: string, after: string): Inline[] => [
    text(before),
    optionReference(`--${option.long}`, manual, at),
    text(after),
  ];
  const others = (): Inline[] =>
    joinedReferences(
      option.words(field).map((word) => word.text),
      manual,
      at,
    );
  if (value === "") return [];
  switch (field) {
    case "Experimental":
      if (value !== "yes") return [];
      return [
        { kind: "strong", children: [text("WARNING")], ...at },
        text(": this option is experimental. Do not use in production."),
      ];
    case "Scope":
      if (value !== "global") return [];
      if (!manual.optionMeantBy("--next")) return [text("This option is global.")];
      return [
        text("This option is global and does not need to be specified for each use of "),
        optionReference("--next", manual, at),
        text("."),
      ];
    case "Multi": {
      const opposite = option.long.startsWith("no-")
        ? `--${option.long.slice("no-".length)}`
        : `--no-${option.long}`;
      const [before = "", after] = (MULTI.get(value) ?? "").split("REF");
      return after === undefined
        ? []
        : around(
            before,
            after.replace("OPPOSITE", () => opposite),
          );
    }
    case "Requires":
      return around(
        "For ",
        ` to work, it requires that ${manual.settings.builtThing} is built to support ${value}.`,
      );
    case "Mutexed":
      return [text("This option is mutually exclusive with "), ...others(), text(".")];
    case "Added":
      return isOld(value, manual.settings) ? [] : [text(`Added in ${value}.`)];
    case "See-also":
      return [text("See also "), ...others(), text(".")];
  }
}
