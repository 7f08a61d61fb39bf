/** Renders a comment's markdown from standard input to a picture, in a frame that resembles GitHub's. */
import { text } from "node:stream/consumers";
import { marked } from "marked";
import { launchBrowser } from "../test/support/browser.js";

const STYLES = `
body{margin:0;padding:12px;font:14px/1.5 system-ui,sans-serif;color:#1f2328}
main{border:1px solid #d1d9e0;border-radius:6px;padding:0 16px}
h3{font-size:1.25em}table{border-collapse:collapse;margin:16px 0}td,th{border:1px solid #d1d9e0;padding:6px 13px}
code{font:12px/1.45 ui-monospace,monospace;background:#eff1f3;border-radius:6px;padding:.2em .4em}
pre{background:#f6f8fa;border-radius:6px;padding:16px;overflow:auto}pre code{background:none;padding:0}
details{margin:0 0 16px}blockquote{margin:0;padding:0 1em;border-left:.25em solid #d1d9e0}
ins,del{text-decoration:none}ins{background:#dafbe1;color:#116329}del{background:#ffebe9;color:#82071e}mark{background:none;color:#8250df;font-weight:bold}`;

const [path] = process.argv.slice(2);
if (!path) throw new Error("Usage: curldown diff | npm run screenshot -- FILE.png");
const colour = (block: string): string =>
  block
    .replace(/^\+.*/gm, "<ins>$&</ins>")
    .replace(/^-.*/gm, "<del>$&</del>")
    .replace(/^@@.*/gm, "<mark>$&</mark>");
const html = (await marked.parse(await text(process.stdin))).replace(
  /(?<=<code class="language-diff">)[^<]*/g,
  colour,
);

const browser = await launchBrowser();
const tab = await browser.newPage({ viewport: { width: 820, height: 100 } });
await tab.setContent(`<!DOCTYPE html><style>${STYLES}</style><main>${html}</main>`);
await tab.screenshot({ path, fullPage: true });
await browser.close();
