/** UTF-8 with stray Windows-1252 bytes. Strings of bytes here hold one byte in each character. */

// Some Node 20 and 22 releases decode "windows-1252" as Latin-1, so the range where they differ is spelt out.
const FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** The bytes of one character beyond ASCII: a UTF-8 sequence, or else a single byte. */
const CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function decodeCharacter(bytes: string): string {
  if (bytes.length > 1) return Buffer.from(bytes, "latin1").toString();
  return FROM_0X80[bytes.charCodeAt(0) - 0x80] ?? bytes;
}

export function decodeMixed(bytes: string): string {
  return bytes.replace(CHARACTER, decodeCharacter);
}

/** Spells each character as `model` does, and any other in UTF-8. */
export function encodeLike(text: string, model: string): string {
  const spellings = new Map(model.match(CHARACTER)?.map((bytes) => [decodeCharacter(bytes), bytes]));
  return text.replace(
    /\P{ASCII}/gu,
    (character) => spellings.get(character) ?? Buffer.from(character).toString("latin1"),
  );
}
