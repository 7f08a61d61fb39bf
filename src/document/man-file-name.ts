/** A man page's file name taken apart. */
export interface ManFileName {
  name: string;
  /** Undefined where the ending does not say, as in `tide.man`. */
  section: string | undefined;
  /** `gz`, `rst` and so on, for a file that is no plain roff. */
  wrapper: string | undefined;
}

const ENDING =
  /^(.+?)\.(?:([1-9](?:[a-z][a-z\d]{0,14})?|0p|n)|man(?:misc|file|admin|lib|dev)?|[nt]?roff|mdoc)(?:[._](?:in|cmake|cmakein|tmpl|tpl|template|man|def|pre|src)){0,2}(?:\.(gz|bz2|xz|lzma|zst|z|rst|adoc|asciidoc|scd|pod|ronn|xml|markdown|md\.in)(?:\.in)?)?$/i;
/** Endings that start with a digit and are no section. */
const OTHER_ENDING = /^(?:7z|3gp+2?|3g2|3d[ms]|3mf|1st|2nd|3rd|[4-9]th|\d+bit|\dbpp)$/i;

/** `tide.3`, `tide.3pcap.in`, `tide.manmisc.in`, `tide.man`, `tide.1.gz`. Undefined for any other name. */
export function splitManFileName(fileName: string): ManFileName | undefined {
  const [, name, section, wrapper] = ENDING.exec(fileName) ?? [];
  if (!name || OTHER_ENDING.test(section ?? "")) return undefined;
  return { name, section, wrapper: wrapper?.toLowerCase() };
}
