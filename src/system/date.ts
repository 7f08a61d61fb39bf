import { UserError } from "../base/user-error.js";

export function utcDate(epochSeconds: number): string {
  return new Date(epochSeconds * 1000).toISOString().slice(0, 10);
}

/** The date that `SOURCE_DATE_EPOCH` asks for, if it is set. */
export function pinnedDate(): string | undefined {
  const epoch = process.env.SOURCE_DATE_EPOCH?.trim();
  if (!epoch) return undefined;
  if (/^\d{1,11}$/.test(epoch)) return utcDate(Number(epoch));
  throw new UserError("SOURCE_DATE_EPOCH is not a time. Set it to whole seconds since 1970, or unset it.");
}

/** The pinned date, else today in local time. */
export function buildDate(): string {
  const now = new Date();
  return pinnedDate() ?? utcDate(now.getTime() / 1000 - now.getTimezoneOffset() * 60);
}
