// How the tests and the benchmark start the system's Chromium. Playwright never downloads a browser.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import type { LaunchOptions } from "@playwright/test";

export function chromiumOptions(): LaunchOptions {
  const candidates = (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!executablePath) throw new Error("chromium is not on the PATH: install it, or put its path in CHROMIUM");
  // Even with no window, Chromium would load parts of its toolbar as web pages, which costs more than loading ours.
  const toolbar = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,InitialWebUI,PreloadTopChromeWebUI,WebUIReloadButton";
  return { executablePath, args: ["--disable-gpu", "--disable-quic", `--disable-features=${toolbar}`] };
}
