import type { Position } from "./tree.js";

/** Roff that formatters read otherwise than its author meant. */
export interface Slip extends Position {
  /** The rule that reports it. */
  kind: "lost-text" | "unknown-macro" | "unknown-escape" | "joined-words" | "unread-text";
  message: string;
  /** The macro or escape at fault, where a whole project may share it. */
  mark?: string | undefined;
  /** The line as it was probably meant. */
  mended?: string | undefined;
}

/** What a roff page holds besides its tree. */
export interface RoffLog {
  /** The arguments of `.TH`, as they print. */
  titleLine: { line: number; fields: string[] } | undefined;
  /** The tags such as `*` and `-` that were read as bullets. */
  replacedBullets: { line: number; text: string }[];
  slips: Slip[];
}
