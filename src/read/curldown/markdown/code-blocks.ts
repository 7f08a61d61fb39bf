import type { Token } from "markdown-it";
import type { Verbatim } from "../../../document/tree.js";

function languageIn(info: string): string {
  // pandoc also writes `{.c}`.
  return /^[ \t]*(?:\{ *\.)?([\w+#-]*)/.exec(info)?.[1] ?? "";
}

/** `lines` is the whole file. */
export function fencedCode(
  { type, map, content, markup, info, meta }: Token,
  lines: readonly string[],
): Verbatim {
  const [start, endLine] = map ?? [0, 0];
  const isTilde = type === "tilde_fence";
  const code = isTilde ? lines.slice(start + 1, Number(meta?.last)) : content.split("\n").slice(0, -1);
  return {
    kind: "verbatim",
    lines: code,
    fence: isTilde ? "~~~" : markup,
    language: languageIn(isTilde ? (lines[start] ?? "").slice(3) : info),
    closed: start + 1 + code.length < endLine,
    line: start + 1,
    endLine,
  };
}

/** As in cd2nroff, an empty line ends an indented block, and the next line starts another. */
export function indentedCode({ map, content }: Token, lines: readonly string[]): Verbatim[] {
  const blocks: Verbatim[] = [];
  let line = map?.[0] ?? 0;
  for (const text of content.split("\n").slice(0, -1)) {
    line++;
    if (text === "" && !lines[line - 1]?.startsWith("    ")) continue;
    const last = blocks.at(-1);
    if (last?.endLine === line - 1) {
      last.lines.push(text);
      last.endLine = line;
    } else
      blocks.push({
        kind: "verbatim",
        lines: [text],
        fence: "",
        language: "",
        closed: true,
        line,
        endLine: line,
      });
  }
  return blocks;
}
