/** A heading in markdown or in roff. It is found in the source, so that no page is parsed to find the headers. */
const SYNOPSIS = /^(?:#{1,3} |[.']\s*S[Hh] |(?=\w+ *\r?\n[=-]{3}))[^\n]{0,20}?(?:SYNOPSIS|SYNTAX)\b.*/im;
const NEXT_HEADING = /^(?:#{1,2} +[A-Z%*]|[.']\s*S[Hh]\b)/m;
const INCLUDE = /(?:#|\\\(sh|\\\[sh\])[ \t]*include\b(.{1,200})|^\.In (.{1,200})/gm;
/** Changes of font, and roff's and HTML's names for brackets and quotes. */
const MARKUP = /\\f(?:\[\w*\]|\(..|.)|\\[&%:|^,/c]|\\\*?(?:\(..|\[\w+\])|&\w+;|\\/g;
const MAX_INCLUDES = 50;

/** The paths that the SYNOPSIS of a page in any format includes. */
export function includesInSynopsis(source: string): string[] {
  const heading = SYNOPSIS.exec(source);
  if (!heading) return [];
  const rest = source.slice(heading.index + heading[0].length);
  const paths = new Set<string>();
  for (const [, plain, mdoc] of rest.slice(0, NEXT_HEADING.exec(rest)?.index).matchAll(INCLUDE)) {
    const path = /[\w+-][\w./+-]*\.h\b/i.exec((plain ?? mdoc ?? "").replace(MARKUP, ""))?.[0];
    if (path && paths.size < MAX_INCLUDES) paths.add(path);
  }
  return [...paths];
}
