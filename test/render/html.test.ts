import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { BROWSER, launchBrowser } from "../support/browser.js";
import { curldown } from "../support/cli.js";
import { DATE, page } from "../support/pages.js";
import { makeFolder } from "../support/process.js";

const TEXT = `See demo_tls(3), \`tool(1)\`, demo_gone(3), demo_broken(3), [safe](https://example.com), [near](other.md) and
[bad](javascript:alert(1)). <script>document.title = "ran"</script>

## -r

## -R

## -r

~~~c
int main(void) { return puts("</pre> ${"long ".repeat(40)}"); }
~~~`;

const SOURCES = {
  "demo_open.md": page({
    text: TEXT,
    "Added-in": "7.9",
    "See-also": ["tool (1)", "demo_#?%(3)", "RFC 9110"],
  }),
  "demo_tls.md": page({
    Title: "demo_tls",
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
  "tool.md": page({ Title: "tool", Section: 1, Protocol: ["All"], "Added-in": "n/a" }).replace(
    "a demo",
    "the *command* <b>",
  ),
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
    const url = pathToFileURL(join(site, path)).href;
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
      ({ href, isThere }) => href !== "https://example.com/" && !(isThere && existsSync(fileURLToPath(href))),
    );
    expect(dead).toEqual([]);
    expect(links.filter(({ href }) => href.endsWith("tool.1.html")).length).toBeGreaterThan(0);
  });

  it("filters the index by text, protocol, backend and version", async () => {
    const tab = await open("index.html");
    const after = async (label, value) => {
      await tab.goto(tab.url());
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

  it("is a full list without JavaScript", async () => {
    const tab = await open("index.html", { javaScriptEnabled: false });
    expect(await listed(tab)).toHaveLength(4);
    expect(await tab.locator("form").isVisible()).toBe(false);
  });

  it("is usable by keyboard", async () => {
    const tab = await open("index.html");
    await tab.keyboard.press("Tab");
    await tab.keyboard.type("tls");
    for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter"]) await tab.keyboard.press(key);
    await tab.waitForURL(/demo_tls/);
    expect(await tab.title()).toBe("demo_tls(3)");
  });

  it.each([PAGE, "index.html"])("fits a phone, and follows the colour scheme, in %s", async (path) => {
    const tab = await open(path, { viewport: { width: 320, height: 640 } });
    const background = () => tab.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect(await background()).toBe("rgb(255, 255, 255)");
    await tab.emulateMedia({ colorScheme: "dark" });
    expect(await background()).toBe("rgb(17, 21, 26)");
  });
});
