/** NAME is read by lexgrog too, for `whatis` and `apropos`. It prints `\[u00E9]` as it stands. */

/** Each character, and then the name under which lexgrog, mandoc and groff all know it. */
const SPELLINGS = `Á'A É'E Í'I Ó'O Ú'U Ý'Y á'a é'e í'i ó'o ú'u ý'y À\`A È\`E Ì\`I Ò\`O Ù\`U à\`a è\`e ì\`i ò\`o ù\`u
  Â^A Ê^E Î^I Ô^O Û^U â^a ê^e î^i ô^o û^u Ä:A Ë:E Ï:I Ö:O Ü:U ä:a ë:e ï:i ö:o ü:u ÿ:y Ã~A Ñ~N Õ~O ã~a ñ~n õ~o
  Ç,C ç,c ÅoA åoa ßss ÆAE æae Ø/O ø/o Ð-D ðSd ÞTP þTp ŒOE œoe Ł/L ł/l ĲIJ ĳij ı.i
  ‘oq ’cq “lq ”rq „Bq ‚bq «Fo »Fc ‹fo ›fc ¡r! ¿r? —em –en ‐hy −mi ´aa ¨ad ¯a- ¸ac`;

const NAMES = new Map(SPELLINGS.split(/\s+/).map((entry) => [entry.charAt(0), entry.slice(1)]));

/**
 * Respells escaped text. A character with no such name stays as plain groff needs it, unless the page is a
 * translation: there it is written as UTF-8, since lexgrog could not index the page otherwise.
 */
export function spellForIndex(roff: string, isTranslated: boolean): string {
  return roff.replace(/\\\\|\\\[u([\dA-F]+)\]/g, (sequence, code: string | undefined) => {
    if (code === undefined) return sequence;
    const character = String.fromCodePoint(Number.parseInt(code, 16));
    if (character === "\u00a0") return "\\~";
    const name = NAMES.get(character);
    return name ? `\\(${name}` : isTranslated ? character : sequence;
  });
}
