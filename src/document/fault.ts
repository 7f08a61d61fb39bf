export const MAX_PAGE_BYTES = 4 * 1024 * 1024;
export const MAX_DEPTH = 16;

/** Why a file cannot be read as a page at all. */
export class PageError extends Error {
  override readonly name = "PageError";

  constructor(
    readonly rule: "broken-header" | "page-limit" | "conflict-marker",
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export function tooLarge(): PageError {
  return new PageError("page-limit", 1, "The page is over the limit of 4 MiB. Split it into smaller pages.");
}

export function tooDeep(line: number): PageError {
  const message = `Lists, quotes or emphasis are nested past the limit of ${MAX_DEPTH} levels. Flatten them.`;
  return new PageError("page-limit", line, message);
}
