import type { CodeLine, Example } from "./examples.js";

/** The file name under which the compiler reports an example's lines. */
export const EXAMPLE_FILE = "curldown-example";

const USUAL_HEADERS =
  `assert.h ctype.h errno.h inttypes.h limits.h signal.h stdarg.h stdbool.h stddef.h stdint.h stdio.h
  stdlib.h string.h time.h fcntl.h poll.h strings.h unistd.h sys/types.h sys/stat.h sys/time.h sys/select.h sys/socket.h
  netinet/in.h arpa/inet.h netdb.h`.split(/\s+/);

const PRELUDE = [
  "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE 1\n#endif",
  ...USUAL_HEADERS.map((name) => `#if __has_include(<${name}>)\n#include <${name}>\n#endif`),
].join("\n");

export function includedPath(directive: string): string | undefined {
  return /^\s*#\s*include\s*[<"]([^>"]+)/.exec(directive)?.[1];
}

/** The compiler numbers the example's lines from 1, whatever stands before them. */
export function programFor({ lines, shape }: Example, directives: readonly string[]): string {
  const texts = lines.map(({ text }) => text);
  // The example may define a macro before its own `#include`, so that header must not come earlier.
  const own = new Set(texts.map(includedPath));
  const lacking = directives.filter(
    (directive) => !includedPath(directive) || !own.has(includedPath(directive)),
  );
  const top = [PRELUDE, ...lacking];
  const from = (index: number): string => `#line ${index + 1} "${EXAMPLE_FILE}"`;
  if (shape === "functions") return [...top, from(0), ...texts, ""].join("\n");
  const start = texts.findLastIndex(includedPath) + 1;
  const wrapped = ["int curldown_example(void) {", from(start), ...texts.slice(start), "}"];
  return [...top, from(0), ...texts.slice(0, start), ...wrapped, ""].join("\n");
}

/** The example's line that the compiler gives this number. Past the end is the last one. */
export function lineNumbered({ lines }: Example, number: number): CodeLine | undefined {
  return lines[Math.min(number, lines.length) - 1];
}
