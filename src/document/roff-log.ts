import type { Position } from "./tree.js";

/** Roff that formatters read otherwise than its author meant. */
export interface Slip extends Position {
  kind: "lost-line" | "lost-text" | "unknown-escape";
  message: string;
  /** The line as it was probably meant. */
  mended?: string | undefined;
}

/** What a roff page holds besides its tree. */
export interface RoffLog {
  /** The arguments of `.TH`, as they print. */
  titleLine: { line: number; fields: string[] } | undefined;
  /** Each comment's text after its `\"`, in order. */
  comments: { line: number; text: string }[];
  slips: Slip[];
}
