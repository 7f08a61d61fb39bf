import { type Block, type Code, type Paragraph, type TextLine, textOf } from "./outline.js";

const DIRECTIVE = /^# ?(?:include ?[<"]\S+[>"]|define (?:[A-Z_]\w*|\w+[_(])|ifn?def \w+$|endif\b)/;
/** A few words of a type and a name, and then the arguments or the members. */
const DECLARATION = /^(?:[A-Za-z_]\w*[ *]+){0,7}(?:[A-Za-z_]\w*)?(?:\(|\{)/;

/** Outside quotes and brackets, C never has this many plain words in a row. */
const SENTENCE = /^[^"(]*\b(?:[a-z]+,? ){4}/i;

/** `What it matches (newlines, or CR only);` ends like a call. */
const PROSE_IN_BRACKETS = /^\s*[A-Z][a-z]+ [^=*_(]*[a-z] \(/;

function isDeclaration(lines: readonly TextLine[], isSynopsis: boolean): boolean {
  const text = lines.map((line) => textOf(line).trim()).join(" ");
  const start = DECLARATION.exec(text)?.[0];
  if (start === undefined || /\(\d[a-z]*\)[;.]?$/.test(text)) return false;
  // A space before the bracket is prose's habit too, so it takes a type and a name of C's kind.
  const isPrototype = /\w\($|[ *]\w+_\w* \($/.test(start);
  if (isSynopsis) return /(?:;|\*\/)$/.test(text) || (isPrototype && /[)}]$/.test(text));
  const isCall = /\w\($/.test(start) || /^(?:typedef|struct|enum|union) /.test(start);
  return isCall && /(?:[)}]|\} \w+);$/.test(text) && !/\w\. /.test(text);
}

/** Statements and braces, as in an example whose `.nf` was forgotten. Indented lines may hold anything. */
function isProgram(lines: readonly TextLine[]): boolean {
  const texts = lines.map((line) => textOf(line).trimEnd());
  const isCode = (text: string, index: number): boolean =>
    isIndented(lines[index]) ||
    /^(?:[{}]|\/\*.*\*\/$)/.test(text) ||
    (!SENTENCE.test(text) &&
      /[(=]|^(?:struct|enum|union|typedef) /.test(text) &&
      (/[;{]$/.test(text) || texts[index + 1] === "{"));
  return texts.every(isCode) && texts.some((text) => /^[{}]|(?:\{|\);)$/.test(text));
}

function isIndented(line: TextLine | undefined): boolean {
  return /^[ \t]/.test(line?.spans[0]?.text ?? "");
}

/** Font macros often give each word of a prototype a line; those are put together again. */
function codeOf(lines: readonly TextLine[]): Code {
  const styled: TextLine[] = [];
  let isOpen = false;
  for (const [index, line] of lines.entries()) {
    const hasFont = [line, lines[index - 1]].some((each) => each?.spans.some(({ font }) => font !== "R"));
    const text = textOf(line).trimEnd();
    const isJoined = isOpen && hasFont && !line.isAfterBreak && !isIndented(line) && !/^[#{}]/.test(text);
    const last = isJoined ? styled.at(-1) : undefined;
    if (!last) styled.push({ line: line.line, spans: [...line.spans] });
    else {
      if (!last.spans.at(-1)?.text.endsWith(" ")) last.spans.push({ text: " ", font: "R" });
      for (const span of line.spans) last.spans.push(span);
    }
    isOpen = !isIndented(line) && !text.startsWith("#") && !/[,;(){}/]$/.test(text);
  }
  return { kind: "code", lines: styled };
}

/** How many lines at a paragraph's start are prototypes, where prose follows them with no break. */
function endOfPrototypes(lines: readonly TextLine[], isDirective: readonly boolean[]): number {
  const end = lines.findLastIndex((line) => /\) ?;$/.test(textOf(line).trimEnd())) + 1;
  const declared = lines.filter((_, index) => index < end && !isDirective[index]);
  return isDeclaration(declared, true) ? end : 0;
}

/** For each line, whether it is code: C that stands alone, or lines that their author lined up with spaces. */
function codeFlags(lines: readonly TextLine[], isSynopsis: boolean): boolean[] {
  const isDirective = lines.map((line) => DIRECTIVE.test(textOf(line).trim()));
  const others = lines.filter((_, index) => !isDirective[index]);
  if (others.length === 0 || isDeclaration(others, isSynopsis) || isProgram(others))
    return lines.map(() => true);
  const prototypesEnd = isSynopsis ? endOfPrototypes(lines, isDirective) : 0;
  return lines.map((line, index) => {
    if (index < prototypesEnd) return true;
    if (isDirective[index]) return isSynopsis;
    if (!isIndented(line) || line.spans.some(({ url }) => url)) return false;
    const isDeep = /^(?: {2}|\t)/.test(textOf(line));
    return isDeep || lines.length === 1 || isIndented(lines[index - 1]) || isIndented(lines[index + 1]);
  });
}

/** Splits a filled paragraph into its prose, and the code that was never marked as such. */
export function separateCode({ lines }: Paragraph, isSynopsis: boolean): Block[] {
  const flags = codeFlags(lines, isSynopsis);
  const blocks: (Paragraph | Code)[] = [];
  for (let start = 0, end = 1; start < lines.length; end++) {
    if (flags[end] === flags[start]) continue;
    const part = lines.slice(start, end);
    blocks.push(
      flags[start]
        ? codeOf(part)
        : {
            kind: "paragraph",
            lines: part.map((line) => (isIndented(line) ? { ...line, isAfterBreak: true } : line)),
          },
    );
    start = end;
  }
  return blocks;
}

export function looksLikeC({ lines }: { lines: readonly string[] }): boolean {
  return (
    lines.some(
      (line) =>
        DIRECTIVE.test(line.trim()) ||
        (/(?:\)|^\s*(?:\} ?|return )\w*);(?: *\/[*/].*)?$/.test(line.slice(-200)) &&
          !PROSE_IN_BRACKETS.test(line.slice(-200))),
    ) && !lines.some((line) => /^\s*\$ /.test(line))
  );
}
