/** Control characters could drive a terminal, and direction overrides could reorder what a reviewer reads. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]|[\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

export function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]/g, " ");
}
