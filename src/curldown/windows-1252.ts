// Some Node 20 and 22 releases decode "windows-1252" as Latin-1, so the range where they differ is spelt out.
const FROM_0X80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** `bytes` holds one byte in each character. */
export function fromWindows1252(bytes: string): string {
  return bytes.replace(/[\x80-\x9f]/g, (byte) => FROM_0X80.charAt(byte.charCodeAt(0) - 0x80));
}

export function toWindows1252(text: string): string {
  return text.replace(/[\u0100-\uffff]/g, (character) => {
    const index = FROM_0X80.indexOf(character);
    return index < 0 ? "?" : String.fromCharCode(0x80 + index);
  });
}
