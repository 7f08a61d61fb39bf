import { expect, it } from "vitest";
import { curldown } from "../support/cli.js";
import { page } from "../support/pages.js";
import { makeFolder, readFiles } from "../support/process.js";

it("in HTML, a link to an anchor or a neighbouring page leads where it does on GitHub", () => {
  const folder = makeFolder({
    ".curldown.yml": 'external-links:\n  "*": https://example.com/{name}\n',
    "demo_open.md": page({
      text: "[a](#the-flag), [b](./tool.md#x), [c](gone.md), [d](#nowhere)\n\n## The flag\n\nIt is set.",
    }),
    "tool.md": page({ Title: "tool", Section: 1 }),
  });
  curldown(folder, ["build", "--format", "html"]);
  const html = readFiles(folder)["demo_open.3.html"];
  expect(html).toContain('<a href="#The-flag">a</a>, <a href="tool.1.html">b</a>, c, d');
  expect(html).toContain('id="The-flag"');
});
