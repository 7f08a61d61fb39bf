/** A heading in markdown or in roff. It is found in the source, so that no page is parsed to find the headers. */
const SYNOPSIS =
  /^(?:#{1,3} |[.']\s{0,9}S[Hh]\s+|(?=\w+ *\r?\n[=-]{3}))[^\n]{0,20}?(?:S[YI]NOPS[IYE]S|SYNTAX|PROTOTYPE|SPECIFICATION|DECLARATION).*/im;
const NEXT_HEADING = /^(?:#{1,2} +[A-Z%*]|[.'][ \t]*S[Hh]\b)/m;
const INCLUDE = /(?:#|\\\(sh|\\\[sh\])[ \t]*include\b((?:[" ]{0,9}\r?\n)?.{1,200})|^\.In (.{1,200})/gm;
/** Changes of font, and roff's and HTML's names for brackets and quotes. */
const MARKUP = /\\f(?:\[\w*\]|\(..|.)|\\[&%:|^,/c]|\\\*?(?:\(..|\[\w+\])|&\w+;|\\/g;
const MAX_INCLUDES = 50;

/** The SYNOPSIS of a page in any format, with its markup. "" if there is none. */
export function synopsisSourceIn(source: string): string {
  const heading = SYNOPSIS.exec(source);
  if (!heading) return "";
  const rest = source.slice(heading.index + heading[0].length);
  return rest.slice(0, NEXT_HEADING.exec(rest)?.index);
}

/** The paths that a part of a page's source includes. */
export function includesInText(source: string): string[] {
  const paths = new Set<string>();
  for (const [, plain, mdoc] of source.matchAll(INCLUDE)) {
    const path = /[\w+-][\w./+-]*\.h\b/i.exec((plain ?? mdoc ?? "").replace(MARKUP, ""))?.[0];
    if (path && paths.size < MAX_INCLUDES) paths.add(path);
  }
  return [...paths];
}
