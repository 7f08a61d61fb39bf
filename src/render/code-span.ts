/** A run of backticks that no run inside `text` can close. */
export function backticksAround(text: string, atLeast: number): string {
  return "`".repeat(
    (text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), atLeast),
  );
}

/**
 * One line of text as a markdown code span. Only a run of the same length closes a span, and GitHub opens none
 * with more than 80 backticks, so this takes the shortest run that the line lacks. That is within GitHub's limit
 * for any line of up to 3,000 characters.
 */
export function codeSpan(line: string): string {
  if (!line.includes("`")) return `\`${line || " "}\``;
  const taken = new Set(line.match(/`+/g));
  let marks = "``";
  while (taken.has(marks)) marks += "`";
  return `${marks} ${line} ${marks}`;
}
