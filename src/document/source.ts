import { decodeMixed } from "./mixed-encoding.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** A file's text, with how it was saved. */
export interface Source {
  /** Line ends are as they were saved. */
  text: string;
  encoding: Encoding;
  hasByteOrderMark: boolean;
  endsWithNewline: boolean;
  /** Lines end in a carriage return alone. */
  hasBareReturns: boolean;
  /** Numbers of the lines with bytes that are not UTF-8, which were read as Windows-1252. */
  legacyLines: number[];
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function detectEncoding(bytes: Uint8Array): Encoding {
  const first = bytes[0];
  const second = bytes[1];
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

export function decodeUtf16(bytes: Uint8Array, encoding: Encoding): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (encoding === "utf-16be" ? units.swap16() : units).toString("utf16le");
}

function decodeLegacy(bytes: Buffer, legacyLines: number[]): string {
  const lines = bytes.toString("latin1").split("\n");
  return lines
    .map((line, index) => {
      const text = decodeMixed(line);
      if (Buffer.from(text).toString("latin1") !== line) legacyLines.push(index + 1);
      return text;
    })
    .join("\n");
}

export function decode(bytes: Uint8Array): Source {
  const encoding = detectEncoding(bytes);
  const legacyLines: number[] = [];
  let text = encoding === "utf-8" ? asBuffer(bytes).toString() : decodeUtf16(bytes, encoding);
  if (encoding === "utf-8" && text.includes("\ufffd")) text = decodeLegacy(asBuffer(bytes), legacyLines);

  const hasByteOrderMark = text.startsWith("\ufeff");
  if (hasByteOrderMark) text = text.replace(/^\ufeff+/, "");
  const hasBareReturns = !text.includes("\n") && text.includes("\r");
  const endsWithNewline = text === "" || text.endsWith(hasBareReturns ? "\r" : "\n");
  return { text, encoding, hasByteOrderMark, endsWithNewline, hasBareReturns, legacyLines };
}

/** Made on demand, because every page of a project stays in memory and its lines outweigh its text. */
export function linesOf({ text, hasBareReturns, endsWithNewline }: Source): string[] {
  const lines = text.split(hasBareReturns ? "\r" : text.includes("\r") ? /\r{0,2}\n/ : "\n");
  if (endsWithNewline) lines.pop();
  return lines;
}

/** The lines joined by line feeds, however they were saved. */
export function joinedLines(source: Source): string {
  return linesOf(source).join("\n");
}
