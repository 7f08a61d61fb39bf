/** A run of backticks that no run inside `text` can close. */
export function backticksAround(text: string, atLeast: number): string {
  return "`".repeat(
    (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), atLeast),
  );
}

/** One line of text as a markdown code span. */
export function codeSpan(line: string): string {
  const marks = backticksAround(line, 1);
  return marks.length > 1 ? `${marks} ${line} ${marks}` : `${marks}${line || " "}${marks}`;
}
