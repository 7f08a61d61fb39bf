import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { check, parse, renderHtml, renderRoff, renderText } from "../../src/library.js";
import { TABLE_LINE } from "../../src/render/banner.js";
import { ALLOW_WIDE_WORDS } from "../../src/render/roff-hyphenation.js";
import { bodyText, inlineText, seeded } from "../support/arbitrary.js";
import { DATE, page } from "../support/pages.js";
import { findTool, formatterWarnings, mandocView, wordsOf } from "../support/tools.js";

const OUR_REQUESTS = /^\.(?:TH |SH |BR |IP(?: |$)|(?:PP|nf|fi|br|RS|RS [04]|RE|TP 7|TS|TE|na|ad)$)/;
const OUR_ESCAPES =
  /\\(?:[\\&e%:-]|f[BIP]|f\(BI|\((?:aq|dq|bu|em|ga|ti|ha)|\((?:['`^:~,o/][A-Za-z]|[A-Za-z][A-Za-z!?-]|-D|\.i)|\[u[0-9A-F]{4,6}\])/g;

const anyText = fc.oneof(inlineText, fc.string({ unit: "binary" }), fc.string({ unit: "binary-ascii" }));
const fieldValue = anyText.map((text) => JSON.stringify(`x${text}`));
const hostilePage = fc.record({
  Title: fieldValue,
  Source: fieldValue,
  "See-also": fc.array(fieldValue),
  body: fc.oneof(bodyText, anyText),
});
const documentOf = (fields, fileName = "demo.md") => parse(page(fields), { fileName });

describe("text never becomes roff", () => {
  it("from a body, a heading, a header field or a file name", () => {
    fc.assert(
      fc.property(hostilePage, anyText, (fields, fileName) => {
        const roff = renderRoff(documentOf(fields, fileName), { date: DATE });
        const [banner, ...lines] = roff
          .split("\n")
          .filter((line, index) => line !== (index === 0 ? TABLE_LINE : ALLOW_WIDE_WORDS));
        expect(roff).toMatch(/^[ -~\n\t]*$/);
        expect(lines.filter((line) => /^[.']/.test(line) && !OUR_REQUESTS.test(line))).toEqual([]);
        expect([banner.slice(3), ...lines].join("\n").replace(OUR_ESCAPES, "")).not.toContain("\\");
        expect(lines.filter((line) => line.startsWith(".") && line.includes("\\\\"))).toEqual([]);
      }),
      seeded(1000),
    );
  });

  it("nor a request that we use ourselves", () => {
    const request = fc.tuple(
      fc.constantFrom("", "\\", "<!---->", "    ", "- ", "### "),
      fc.constantFrom(".SH", "'SH", ".IP", ".BR", ".TH"),
    );
    fc.assert(
      fc.property(bodyText, request, (body, [before, name]) => {
        expect(renderRoff(documentOf({ body: `${body}${before}${name} INJECTED\n` }))).not.toMatch(
          /^[.']\w\w INJECTED/m,
        );
      }),
      seeded(500),
    );
  });

  it("nor HTML, nor a terminal's control code", () => {
    fc.assert(
      fc.property(hostilePage, (fields) => {
        const document = documentOf({ ...fields, body: `${fields.body}<x-a onload="a">` });
        const body = renderHtml(document).split("<body>")[1];
        expect(
          body.replace(
            /<\/?(?:a|p|em|strong|code|pre|span|div|h[1-4]|[uo]l|li|section|header|nav|main|time|body|html|br|hr|blockquote|d[ltd]|table|thead|tbody|t[rhd])(?: [\w-]+="[^"<>]*")*>/g,
            "",
          ),
        ).not.toMatch(/[<>]/);
        expect(renderText(document)).not.toMatch(/[^\P{Cc}\n]/u);
      }),
      seeded(300),
    );
  });
});

describe("any file", () => {
  it("is checked without a crash, with findings inside it", () => {
    const damaged = fc.tuple(bodyText, fc.nat(170), fc.nat(9), anyText).map(([body, at, length, text]) => {
      const source = page({ body });
      return source.slice(0, at) + text + source.slice(at + length);
    });
    fc.assert(
      fc.property(damaged, (source) => {
        const lineCount = source.split("\n").length;
        expect(
          check({ "a.md": source }).filter(
            ({ line, column }) => !(line >= 1 && line <= lineCount && column >= 1),
          ),
        ).toEqual([]);
      }),
      seeded(1000),
    );
  });
});

describe.skipIf(!findTool("mandoc"))("mandoc, on any body", () => {
  it("has no warning, and prints the words of our text format", () => {
    fc.assert(
      fc.property(bodyText, (body) => {
        const document = documentOf({ body });
        const roff = renderRoff(document, { date: DATE });
        expect(formatterWarnings(roff, ["mandoc"])).toBe("");
        expect(wordsOf(renderText(document, { date: DATE, width: 1000 }))).toEqual(
          wordsOf(mandocView(roff).text),
        );
      }),
      seeded(250),
    );
  });
});
