/** A file as it was read. */
export interface SourceFile {
  path: string;
  text: string;
  /** For text that was taken out of a file's markup: where an offset stands in that file. */
  locate?: (at: number) => { line: number; column: number };
}

/** Where in such a file a fact stands. */
export interface Place {
  file: SourceFile;
  at: number;
}

const lineStarts = new WeakMap<object, number[]>();

/** The line and column, from 1, of an offset. */
export function positionIn(holder: Omit<SourceFile, "path">, at: number): { line: number; column: number } {
  if (holder.locate) return holder.locate(at);
  let starts = lineStarts.get(holder);
  if (!starts) {
    const { text } = holder;
    starts = [0];
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) starts.push(end + 1);
    lineStarts.set(holder, starts);
  }
  let low = 0;
  let high = starts.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if ((starts[middle] as number) <= at) low = middle;
    else high = middle;
  }
  return { line: low + 1, column: at - (starts[low] as number) + 1 };
}

/** `include/demo.h:12`. */
export function describePlace({ file, at }: Place): string {
  return `${file.path}:${positionIn(file, at).line}`;
}
