/** Renders a comment's markdown from standard input to a picture, in a frame that resembles GitHub's. */
import { text } from "node:stream/consumers";
import { launchBrowser } from "../test/support/browser.js";
import { renderGfm } from "../test/support/gfm.js";

const STYLES = `
body{margin:0;padding:12px;font:14px/1.5 system-ui,sans-serif;color:#1f2328}
main{border:1px solid #d1d9e0;border-radius:6px;padding:0 16px}
h3{font-size:1.25em;margin:16px 0}p,ul{margin:0 0 16px}ul ul{margin:0}a{color:#0969da}
code,pre{font:12px/1.45 ui-monospace,monospace;border-radius:6px}code{background:#eff1f3;padding:.2em .4em}b code{font-weight:600}
pre{background:#f6f8fa;margin:0 0 16px;padding:16px;overflow:auto}pre code{background:none;padding:0}
details{margin:0 0 16px}blockquote{margin:0;padding:0 1em;border-left:.25em solid #d1d9e0}
.added{background:#dafbe1;color:#116329}.removed{background:#ffebe9;color:#82071e}.heading{color:#8250df;font-weight:bold}`;

const [path] = process.argv.slice(2);
if (!path) throw new Error("Usage: curldown diff | npm run screenshot -- FILE.png");
/** GitHub colours the lines of a `diff` fence, and gives `<ins>` and `<del>` no style of its own. */
const colour = (block: string): string =>
  block
    .replace(/^\+.*/gm, '<span class="added">$&</span>')
    .replace(/^-.*/gm, '<span class="removed">$&</span>')
    .replace(/^@@.*/gm, '<span class="heading">$&</span>');
const html = renderGfm(await text(process.stdin)).replace(/(?<=<code class="language-diff">)[^<]*/g, colour);

const browser = await launchBrowser();
const tab = await browser.newPage({ viewport: { width: 820, height: 100 } });
await tab.setContent(`<!DOCTYPE html><style>${STYLES}</style><main>${html}</main>`);
await tab.screenshot({ path, fullPage: true });
await browser.close();
