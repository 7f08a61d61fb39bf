const MARKER = /^ *(?:[-*+]|\d{1,9}[.)])[ \t]+(?=\S)/;

/** The indent, the bullet or number, and the spaces after it, if the line starts like a list's item. */
export function listMarkerIn(line: string): string | undefined {
  return MARKER.exec(line)?.[0];
}
