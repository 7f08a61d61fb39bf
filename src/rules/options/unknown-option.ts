import { allBlocks } from "../../document/runs.js";
import { LONG_OPTION } from "../../read/options/body-text.js";
import type { Manual } from "../../read/options/manual.js";
import type { Option } from "../../read/options/option.js";
import type { ParsedPart } from "../../read/options/parse-part.js";
import { lineOf, replaceText } from "../machinery/line-fixes.js";
import { closest, quote, suggestion } from "../machinery/wording.js";
import type { Problem } from "../rule.js";
import { partRule } from "./part-rule.js";

/** A flag of `configure`, and the names that stand for any option. */
const NOT_OURS =
  /^--(?:(?:enable|disable|with|without)-|(?:no-|expand-)?(?:option|name|foo)$|(?:no|expand)$)/;
/** What comes before a name that an option once had, or that another program has. */
const OTHER_TIME_OR_PROGRAM =
  /(?:called|named|known as|formerly|previously|renamed from|alias|\w's)\s+[`*"]*$/i;

/** The option whose text says that it was once called `name`. */
function successorOf(name: string, { options }: Manual): string | undefined {
  const successor = options.find(({ source: { text } }) => {
    const index = text.indexOf(`${name} `);
    return index >= 0 && OTHER_TIME_OR_PROGRAM.test(text.slice(Math.max(0, index - 30), index));
  });
  return successor && `--${successor.option.long}`;
}

/** `written` is how the line spells `name`: in a list, without its dashes. */
function unknownName(part: ParsedPart, name: string, line: number, column: number, written = name): Problem {
  const { manual } = part;
  const names = manual.options.map(({ option }) => `--${option.long}`);
  const successor = name.startsWith("--") ? successorOf(name, manual) : undefined;
  const guess = successor ?? (name.startsWith("--") ? closest(name, names) : undefined);
  const fault = successor
    ? "is an old name, with no entry in the manual"
    : `is not an option of ${quote(manual.settings.command)}`;
  const spelling = guess && (written === name ? guess : guess.slice(2));
  return {
    line,
    column,
    subject: name,
    message: `${quote(name)} ${fault}.${suggestion(spelling) || " Correct or remove it."}`,
    fix: spelling ? replaceText(part, { line, column }, written, spelling, false) : undefined,
  };
}

function* headerProblems(part: ParsedPart, option: Option, failsScript: boolean): Iterable<Problem> {
  const { manual } = part;
  const columnOf = (word: string, line: number): number => lineOf(part, line).lastIndexOf(word) + 1;
  for (const { text, line } of [...option.words("See-also"), ...option.words("Mutexed")]) {
    if (manual.optionsNamed(`--${text}`).length > 0) continue;
    const bare = text.replace(/^-+/, "");
    if (manual.optionsNamed(`--${bare}`).length === 0)
      yield unknownName(part, `--${bare}`, line, columnOf(text, line), text);
    else {
      const fix = replaceText(part, { line, column: columnOf(text, line) }, text, bare, true);
      yield { line, message: `Readers see ${quote(`--${text}`)}. Leave the dashes out here.`, fix };
    }
  }
  for (const { text, line } of option.words("Example")) {
    const name = /^--[^=]+|^-[^-]/.exec(text)?.[0];
    if (!name || manual.optionsNamed(name.replace(/^--expand-/, "--")).length > 0) continue;
    const severity = failsScript ? "error" : undefined;
    if (!manual.optionMeantBy(name))
      yield { ...unknownName(part, name, line, columnOf(name, line)), severity };
    else if (failsScript) {
      yield {
        line,
        severity,
        message: `managen fails on ${quote(name)} in an example: it knows an option only as its \`Long\` spells it.`,
      };
    }
  }
}

/** Prose, and code that runs the command. Other code may be about other programs. */
function* bodyProblems(part: ParsedPart): Iterable<Problem> {
  const { manual } = part;
  for (const block of allBlocks(part.blocks)) {
    const isCode = block.kind === "verbatim";
    if ((block.kind !== "paragraph" && !isCode) || block.generated) continue;
    let runsCommand = false;
    for (let line = block.line; line <= block.endLine; line++) {
      const text = lineOf(part, line);
      runsCommand =
        text.trimStart().startsWith(`${manual.settings.command} `) ||
        (runsCommand && lineOf(part, line - 1).endsWith("\\"));
      if (!text.includes("--") || (isCode && !runsCommand)) continue;
      const own = isCode
        ? text.replace(/"[^"]*"|'[^']*'|[|;&].*/g, (other) => " ".repeat(other.length))
        : text;
      for (const { 0: name, index } of own.matchAll(LONG_OPTION)) {
        const before = `${lineOf(part, line - 1).slice(-30)} ${text.slice(Math.max(0, index - 30), index)}`;
        const isFamily = /^[-*[]/.test(text.charAt(index + name.length)) && !before.endsWith("*");
        if (
          manual.optionMeantBy(name) ||
          isFamily ||
          NOT_OURS.test(name) ||
          OTHER_TIME_OR_PROGRAM.test(before)
        )
          continue;
        yield unknownName(part, name, line, index + 1);
      }
    }
  }
}

export const unknownOption = partRule(
  {
    name: "unknown-option",
    severity: "warning",
    reason:
      "A name in `See-also`, `Mutexed` or the text that is no option leads the reader nowhere. In `Example` it fails managen, and is an error.",
    looksBeyondPage: true,
  },
  function* (part, options) {
    if (part.option) yield* headerProblems(part, part.option, options.cd2nroff !== false);
    yield* bodyProblems(part);
  },
);
