import { chromium } from "playwright-core";
import { findTool } from "./tools.js";

export const BROWSER = findTool("chromium", "chromium-browser", "google-chrome");

export function launchBrowser() {
  return chromium.launch({
    executablePath: BROWSER,
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND"],
  });
}
