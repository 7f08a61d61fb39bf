import type { Verbatim } from "../../document/tree.js";
import { type CodeStyle, usualStyle } from "../../read/curldown/fonts/code-fonts.js";
import type { Convention } from "../../read/curldown/fonts/convention.js";
import { backticksAround } from "../../render/code-span.js";
import { bestStyle, type Fit, fit, type Painted, paintedOf, spellFit, stanzasOf } from "./fence-words.js";

function fenced(code: string, info: string): string {
  const fence = /^\s*~~~/m.test(code.replaceAll(/\n{2,}/g, "\n")) ? backticksAround(code, 3) : "~~~";
  return `${fence}${info}\n${code}\n${fence}`;
}

/** Parts the block at empty lines, wherever the style that suits it changes. */
function partsOf({ code, fonts }: Painted, usual: CodeStyle, convention: Convention): Painted[] {
  const parts: { start: number; end: number; style: CodeStyle }[] = [];
  for (const stanza of stanzasOf({ code, fonts })) {
    const [last, end] = [parts.at(-1), stanza.start + stanza.code.length];
    const style = bestStyle(stanza, last?.style ?? usual, convention);
    if (last?.style === style) last.end = end;
    else parts.push({ start: stanza.start, end, style });
  }
  return parts.map(({ start, end }) => ({ code: code.slice(start, end), fonts: fonts.slice(start, end) }));
}

/** Filled roff gave the lines of a prototype no indent. */
function withHangingParameters(code: string): string {
  let depth = 0;
  return code.replace(/.+/g, (line) => {
    const indent = depth > 0 && /^[\w.]/.test(line) ? "    " : "";
    depth = line.endsWith(";") ? 0 : Math.max(0, depth + line.split("(").length - line.split(")").length);
    return indent + line;
  });
}

/** One fence, or several where that spares words for fonts. With no convention, fonts are left out. */
export function codeFences(
  block: Verbatim,
  sectionTitle: string,
  convention: Convention | undefined,
): string {
  const whole = paintedOf(block);
  if (!convention) return fenced(whole.code, block.language);
  const usual = usualStyle(sectionTitle, block.language);
  const fitted = (part: Painted): Painted & Fit => ({ ...part, ...fit(part, usual, convention) });
  const cost = (parts: readonly Fit[]): number =>
    parts.reduce((sum, { phrases }) => sum + 1 + phrases.length, 0);
  const single = [fitted(whole)];
  const several = cost(single) > 1 ? partsOf(whole, usual, convention).map(fitted) : single;
  return (cost(several) <= cost(single) ? several : single)
    .map((part) => {
      const isPrototype = part.style === "prototype" && /\w ?\([^()]*\w[ *]+\w/.test(part.code.slice(0, 500));
      // A sentence can stand among the prototypes.
      const isProse = block.language === "c" && part.code !== whole.code && !/[;#({}]|\/[*/]/.test(part.code);
      const language = isProse ? "" : block.language || (isPrototype ? "c" : "");
      const words = spellFit(part, usualStyle(sectionTitle, language));
      const code = isPrototype && !part.code.includes("/*") ? withHangingParameters(part.code) : part.code;
      return fenced(code, words.length > 0 ? [language || "text", ...words].join(" ") : language);
    })
    .join("\n\n");
}
