import type { Rule } from "../rule.js";

export const legacyEncoding: Rule = {
  name: "legacy-encoding",
  severity: "warning",
  reason: "Bytes that are not UTF-8 are read as Windows-1252, which is a guess.",
  *check({ source }) {
    const [line] = source.legacyLines;
    // man-db and groff's preconv obey a tag in the first two lines.
    if (line && !/^(?:.*\n)?[.']\\".*-\*-.*\bcoding: *(?:latin|iso)/i.test(source.text.slice(0, 300))) {
      yield {
        line,
        message: "This line is not UTF-8, and was read as Windows-1252. Save the file as UTF-8.",
      };
    }
  },
};
