import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findingComments } from "../../src/report/inline-comments.js";
import { addressesIn, link } from "../../src/report/links.js";
import { code, command, fence, message, suggestionBlock } from "../../src/report/markdown.js";
import { projectSummary, proposalBody } from "../../src/report/project-summary.js";
import { sentenceComments } from "../../src/report/sentence-comments.js";
import { reviewSummary } from "../../src/report/summary.js";
import { quote } from "../../src/rules/machinery/wording.js";
import { seeded } from "../support/arbitrary.js";
import { renderGfm } from "../support/gfm.js";
import { page } from "../support/pages.js";
import { runSync } from "../support/process.js";
import { reviewOf } from "../support/reviews.js";

const OURS = "https://github.test/demo/manual";
const LIVE = [
  "![x](http://evil.test/x)",
  "<img src=x>",
  "@someone",
  "#12",
  "GH-12",
  "_www.evil.test",
  "a@evil.test",
];
const MARKS = [
  "</pre>",
  "</details>",
  "</code>",
  "<!--",
  "]: x",
  "[",
  "\\",
  "|",
  "*",
  "$",
  "&#64;x",
  "😀",
  " ",
  "a",
];
const run = fc
  .tuple(fc.constantFrom("`", "`", "~"), fc.constantFrom(1, 2, 3, 79, 80, 81, 254, 255, 256, 300))
  .map(([mark, length]) => mark.repeat(length));
const textOf = (...more) =>
  fc
    .array(fc.oneof(run, fc.constantFrom(...LIVE), fc.constantFrom(...MARKS, ...more)), { minLength: 1 })
    .map((pieces) => pieces.join(""));
const line = textOf();
const lines = textOf("\n", "\n", "\n\n", "\r");

const OWN_TAGS = /<\/?(?:h3|p|ul|li|b|i|em|strong|sub|details|summary|blockquote|a|br \/)>/g;
const unescaped = (html) =>
  html.replace(/&(lt|gt|quot|amp);/g, (_, name) => ({ lt: "<", gt: ">", quot: '"', amp: "&" })[name]);

/** GitHub links mentions and issues in all text but code. */
function expectInert(markdown) {
  const html = renderGfm(`${markdown}\n\nThe end.`);
  const outsideCode = html
    .replace(/<pre>(?:[^<]|<\/?(?:b|i|ins|del)>)*<\/pre>|(<pre>)?<code[^>]*>[^<]*<\/code>(<\/pre>)?/g, " ")
    .replaceAll(new RegExp(`<a href="${OURS}/blob/[^"\\s]*">`, "g"), "")
    .replace(OWN_TAGS, " ");
  expect(outsideCode).not.toMatch(/<|@\w|(?<!&)#\d|GH-\d/);
  expect(html.split("<details").length).toBe(html.split("</details>").length);
  expect(html).toMatch(/<p>The end\.<\/p>\n$/);
  expect(markdown.isWellFormed()).toBe(true);
}

/** All that a pull request with these changes makes us post. */
function postsFor(before, changed) {
  const review = reviewOf(before, changed);
  const addressOf = addressesIn(OURS, "0", review.head.project.snapshot);
  const options = { maxBytes: 65_000, elsewhere: "", links: { base: addressOf, head: addressOf }, addressOf };
  const updates = Object.entries(changed).map(([path, content]) => ({ path, state: "stale", content }));
  const inline = [
    ...findingComments(review, () => true),
    ...findingComments(review, (_path, span) => span.line === span.endLine),
    ...sentenceComments(review, () => true),
  ];
  return [
    reviewSummary(review, options),
    reviewSummary(review, { ...options, isWhole: true }),
    projectSummary({ pageCount: 1, findings: review.findings, updates, coverage: review.coverage }, options),
    proposalBody(updates, 65_000),
    ...inline.map(({ body }) => body),
  ];
}

describe("through GitHub's markdown reader", () => {
  it("a code span, a block and a suggestion hold their text exactly", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(line, lines), { minLength: 10, maxLength: 10 }), (samples) => {
        const short = samples.map(([text]) => `(${[...text].slice(0, 290).join("")})`);
        const long = samples.map(([, text]) => `(${text.replaceAll("\r", "")})`);
        const suggested = long.filter((text) => suggestionBlock(text.split("\n")));
        const html = renderGfm(
          [
            ...short.map(code),
            ...long.map((text) => fence("text", text, 1e6)),
            ...suggested.map((text) => suggestionBlock(text.split("\n"))),
          ].join("\n\n"),
        );
        const shown = [...html.matchAll(/<(?:code|pre)[^>]*>([^<]+)<\//g)].map(([, text]) =>
          unescaped(text).trim(),
        );
        expect(shown).toEqual([...short, ...long, ...suggested]);
      }),
      seeded(30),
    );
  });

  it("a message is inert, whether its rule quoted the text or not", () => {
    fc.assert(
      fc.property(fc.array(fc.tuple(lines, lines), { minLength: 10, maxLength: 10 }), (samples) => {
        const messages = samples.map(([bare, quoted]) => `- x ${message(`${bare} ${quote(quoted)}${bare}`)}`);
        expectInert(messages.join("\n"));
      }),
      seeded(30),
    );
  });

  it("nothing that we post comes alive, whatever a fork puts in names, headers and bodies", () => {
    fc.assert(
      fc.property(lines, line, lines, (name, value, text) => {
        const path = `docs/${name.replaceAll("/", "")}`;
        const body = `${value} the the end.\n\n${text}\n\n# ${value}\n\n~~~~c\n${text}\n~~~~`;
        const roff = (words) =>
          `.TH demo 3\n.SH NAME\ndemo \\- a demo\n.SH "${value}"\n${words}\n.nf\n${words}\n.fi\n`;
        const posts = [
          ...postsFor(
            { "docs/demo_open.md": page({ text: `${text}\n\nIt opens a thing.` }) },
            {
              "docs/demo_open.md": page({ text: body, c: value, "Added-in": value, "See-also": [value] }),
              [`${path}.md`]: page({ text: body, Title: value, Source: value }),
            },
          ),
          ...postsFor(
            { "demo.3": roff(text) },
            { "demo.3": roff(`${text} the the`), [`${path}.3`]: roff(text) },
          ),
        ];
        for (const post of posts) expect(post.length).toBeLessThan(65_536);
        expectInert(posts.join("\n\n"));
      }),
      seeded(40),
    );
  });

  it("a place stays a link, though its name looks like a link's definition", () => {
    expect(renderGfm(link(code("a]:b.md:1"), `${OURS}/x`))).toContain("<code>a]:b.md:1</code></a>");
  });

  it("a fix for a line that no fence can hold is shown, and not suggested", () => {
    const review = reviewOf({}, { "demo_open.md": page({ text: "It is the the end." }) });
    review.findings[0].fix.edits[0].lines = ["`".repeat(255), "@someone"];
    const [{ body }] = findingComments(review, () => true);
    expectInert(body);
    expect(body).toContain("<pre>\n@@ line");
    expect(body).not.toContain("suggestion");
  });
});

it("a file's name is one argument in a command that we offer", () => {
  const name = "-a b'$(echo c);.md";
  const { stdout } = runSync("sh", ["-c", command("printf %s", name).slice(1, -1)]);
  expect(stdout).toBe(`./${name}`);
});
