import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { namesIn } from "../../src/render/html/anchors.js";
import { BROWSER, launchBrowser } from "../support/browser.js";
import { curldown } from "../support/cli.js";
import { DATE, page } from "../support/pages.js";
import { makeFolder } from "../support/process.js";

const TEXT = `See demo_tls(3), \`tool(1)\`, demo_gone(3), demo_broken(3), [safe](https://example.com), [near](other.md) and
[bad](javascript:alert(1)). <script>document.title = "ran"</script>

## -r

## -R

## -r

## DEMO_OK (0)

## -v, --verbose

## --retry \\<num\\>

## DEMO_X (1)

## DEMO_X

## </script><!-

It waits DEMO_MAX_WAIT, as SSL_read(3), open(2) and SSL_old(7) do.

~~~c
int main(void) { return puts("</pre> ${"long ".repeat(40)}"); }
~~~`;

const MANY_OPTIONS = Array.from({ length: 12 }, (_, index) => `## --many-${index}`).join("\n\n");

const SOURCES = {
  ".curldown.yml": `external-links:
  "SSL_*(3)": https://example.com/ssl/{name}
  "*(2)": https://example.com/man{section}/{name}.{section}
  "demo_t*": https://example.com/never
`,
  "demo_open.md": page({
    text: TEXT,
    "Added-in": "7.9",
    "See-also": ["tool (1)", "demo_#?%(3)", "RFC 9110"],
  }),
  "demo_tls.md": page({
    Title: "demo_tls",
    text: "It gives DEMO_OK. Its DEMO_OK_LATER is not verbose.",
    Protocol: ["TLS"],
    "TLS-backend": ["OpenSSL"],
    "Added-in": "7.10",
  }),
  "demo_#?%.md": page({
    Title: "odd",
    Protocol: ["FTP", "TLS"],
    "TLS-backend": ["GnuTLS"],
    "Added-in": "8.0.1",
  }),
  "tool.md": page({
    Title: "tool",
    Section: 1,
    Protocol: ["All"],
    "Added-in": "n/a",
    text: `${MANY_OPTIONS}\n\nhigh_water\n: The peak.\n\ncontent\n: The rest.`,
  }).replace("a demo", "the *command* <b>"),
  "demo_broken.md": page({ Title: "demo_broken", "Added-in": undefined }),
};

describe.skipIf(!BROWSER)("the HTML manual, from file://", () => {
  let browser = null;
  let site = null;
  beforeAll(async () => {
    site = makeFolder();
    curldown(makeFolder(SOURCES), ["build", "--format", "html", "--out", join(site, "man{section}")]);
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(path, options = {}) {
    const tab = await browser.newPage(options);
    const url = new URL(path, pathToFileURL(join(site, "index.html"))).href;
    const surprises = [];
    tab
      .on("pageerror", (error) => surprises.push(error))
      .on("console", (message) => surprises.push(message.text()));
    tab.on("request", (request) => request.isNavigationRequest() || surprises.push(request.url()));
    onTestFinished(async () => {
      await tab.close();
      expect(surprises).toEqual([]);
    });
    await tab.goto(url);
    return tab;
  }
  const PAGE = "man3/demo_open.3.html";
  const listed = (tab) => tab.locator("#pages li:visible a").allTextContents();

  it("has a page's facts, its sections, distinct anchors and highlighted code", async () => {
    const tab = await open(PAGE);
    expect(await tab.locator("header").innerText()).toMatch(
      new RegExp(`demo_open\\(3\\)\\s+libdemo · Section 3 · ${DATE}`),
    );
    expect(await tab.locator("nav a").allTextContents()).toEqual([
      "NAME",
      "DESCRIPTION",
      "PROTOCOLS",
      "AVAILABILITY",
      "SEE ALSO",
    ]);
    expect(await tab.locator("h3").evaluateAll((items) => items.map(({ id }) => id))).toEqual([
      "-r",
      "-R",
      "-r.2",
      "DEMO_OK",
      "--verbose",
      "--retry",
      "DEMO_X-1-",
      "DEMO_X",
      "-script--",
    ]);
    expect(await tab.locator(".hljs-keyword").allTextContents()).toEqual(["return"]);
    expect(await tab.title()).toBe("demo_open(3)");
    expect(await tab.locator("main").innerText()).toContain("<script>");
  });

  it.each([PAGE, "index.html"])("has no dead or unsafe link in %s", async (path) => {
    const tab = await open(path);
    const links = await tab
      .locator("a")
      .evaluateAll((all) =>
        all.map(({ href, hash }) => ({ href, isThere: !hash || !!document.getElementById(hash.slice(1)) })),
      );
    const dead = links.filter(
      ({ href, isThere }) =>
        !href.startsWith("https://example.com/") && !(isThere && existsSync(fileURLToPath(href))),
    );
    expect(dead).toEqual([]);
    expect(links.filter(({ href }) => href.endsWith("tool.1.html")).length).toBeGreaterThan(0);
  });

  it("filters the index by text, protocol, backend and version", async () => {
    const tab = await open("index.html");
    const after = async (label, value) => {
      await tab.goto(tab.url().split("?")[0]);
      const control = tab.getByLabel(label);
      await (/Protocol|TLS/.test(label) ? control.selectOption(value) : control.pressSequentially(value));
      return listed(tab);
    };
    expect(await after("Search", "COMMAND <b>")).toEqual(["tool(1)"]);
    expect(await after("Protocol", "HTTP")).toEqual(["demo_open(3)", "tool(1)"]);
    expect(await after("TLS backend", "OpenSSL")).toEqual(["demo_tls(3)"]);
    expect(await after("Available in version", "7.9.5")).toEqual(["demo_open(3)"]);
    expect(await after("Available in version", "8")).toEqual(["demo_open(3)", "demo_tls(3)"]);
    expect(await after("Search", "nothing")).toEqual([]);
    expect(await tab.getByRole("status").innerText()).toContain("No page matches");
  });

  it.each([
    ["DEMO_OK", "DEMO_OK (0)"],
    ["DEMO_OK-0-", "DEMO_OK (0)"],
    ["-v", "-v, --verbose"],
    ["-v---verbose", "-v, --verbose"],
    ["--retry-num-", "--retry <num>"],
  ])("lands #%s on its heading, by the plain name or by the slug", async (anchor, heading) => {
    const tab = await open(`${PAGE}#${anchor}`);
    expect(await tab.locator(":target").evaluate((target) => target.closest("h3").textContent)).toBe(heading);
  });

  it("links other projects' pages by the first pattern that fits, and its own to their files", async () => {
    const tab = await open(PAGE);
    const links = await tab.locator("main a[href^=https]").evaluateAll((all) => all.map(({ href }) => href));
    expect(links.slice(2)).toEqual(["https://example.com/ssl/SSL_read", "https://example.com/man2/open.2"]);
    expect(links.join()).not.toContain("never");
  });

  it.each([
    ["DEMO_OK", ["demo_open(3)", "DEMO_OK (0)", "demo_tls(3)", "DEMO_OK_LATER"], "DEMO_OK"],
    ["demo_ok_later", ["demo_tls(3)", "DEMO_OK_LATER"], "DESCRIPTION"],
    ["--retry", ["demo_open(3)", "--retry <num>"], "--retry"],
    ["-R", ["demo_open(3)", "-R", "-r", "-r", "--retry <num>"], "-R"],
    ["--retry 3", ["demo_open(3)", "--retry <num>"], "--retry"],
    ["DEMO_MAX_WAIT);", ["demo_open(3)", "DEMO_MAX_WAIT"], "-script--"],
    ["%{high_water}", ["tool(1)", "high_water"], "high_water"],
    ["content", ["tool(1)", "content"], "content.2"],
    ["open verbose", ["demo_open(3)", "-v, --verbose"], "--verbose"],
    ["</script", ["demo_open(3)", "</script><!-"], "-script--"],
  ])("finds %s inside pages, the best first", async (query, links, anchor) => {
    const tab = await open("index.html");
    await tab.getByLabel("Search").fill(query);
    expect(await listed(tab)).toEqual(links);
    await tab.locator("#pages p a").first().click();
    expect(await tab.locator(":target").getAttribute("id")).toBe(anchor);
  });

  it("shows the rest of a page's many matches on request", async () => {
    const tab = await open("index.html?search=--many");
    await tab.getByRole("button", { name: "4 more" }).click();
    expect(await listed(tab)).toHaveLength(1 + 12);
  });

  it("keeps the search and the filters in the address, for a link and for the way back", async () => {
    const tab = await open("index.html");
    await tab.getByLabel("Search").fill("o");
    await tab.getByLabel("Protocol").selectOption("HTTP");
    expect(await tab.locator("#pages li>a").allTextContents()).toEqual(["demo_open(3)", "tool(1)"]);
    await tab.getByLabel("Hide pages that apply to all").check();
    expect(new URL(tab.url()).search).toBe("?search=o&protocol=HTTP&specific=1");
    const shared = await open(tab.url());
    await tab.getByRole("link", { name: "demo_open(3)" }).click();
    await tab.goBack();
    for (const shown of [tab, shared]) {
      await expect.poll(() => shown.locator("#pages li>a").allTextContents()).toEqual(["demo_open(3)"]);
      expect(await shown.getByLabel("Search").inputValue()).toBe("o");
    }
  });

  it.each([PAGE, "index.html"])("starts a search on / in %s, and lets / be typed", async (path) => {
    const tab = await open(path);
    await tab.keyboard.type("/</script");
    await tab.keyboard.press("Enter");
    await tab.waitForURL(/index\.html\?search=%3C%2Fscript$/);
    expect(await listed(tab)).toEqual(["demo_open(3)", "</script><!-"]);
  });

  it("is a full list without JavaScript", async () => {
    const tab = await open("index.html", { javaScriptEnabled: false });
    expect(await listed(tab)).toHaveLength(4);
    expect(await tab.locator("form").isVisible()).toBe(false);
  });

  it("is usable by keyboard", async () => {
    const tab = await open("index.html");
    await tab.keyboard.press("Tab");
    await tab.keyboard.type("tls");
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "Enter"]) await tab.keyboard.press(key);
    await tab.waitForURL(/demo_tls/);
    expect(await tab.title()).toBe("demo_tls(3)");
  });

  it.each([PAGE, "index.html?search=demo"])(
    "fits a phone, and follows the colour scheme, in %s",
    async (path) => {
      const tab = await open(path, { viewport: { width: 320, height: 640 } });
      const background = () => tab.evaluate(() => getComputedStyle(document.body).backgroundColor);
      expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
      expect(await background()).toBe("rgb(255, 255, 255)");
      await tab.emulateMedia({ colorScheme: "dark" });
      expect(await background()).toBe("rgb(17, 21, 26)");
    },
  );
});

it.each([
  ["CURLE_OK (0)", ["CURLE_OK"]],
  ["-o, -O, --output=<PATH>", ["--output", "-o", "-O"]],
  ["-#, --progress-bar", ["--progress-bar"]],
  ["--http1.1", ["--http1.1"]],
  ["-s, --set [component][:]=[data]", ["--set", "-s"]],
  ["void *malloc_callback(size_t size);", ["malloc_callback"]],
  ["FORM_A, FORM_B", ["FORM_A", "FORM_B"]],
  ["Content-Type:", ["Content-Type"]],
  ["parts.scheme", ["parts.scheme"]],
  ["SSL or Not", []],
  ["[scheme]_proxy", []],
  ['a"><b', []],
])("the heading %s defines %j", (heading, names) => expect(namesIn(heading)).toEqual(names));
