import { defineConfig } from "@playwright/test";

import { chromiumOptions } from "../../../../workbench/playground/tools/chromium";

// The times are only there to end a test that hangs. No test depends on speed.
export default defineConfig({
  globalSetup: "./serve_site.ts",
  fullyParallel: true,
  workers: 2,
  forbidOnly: true,
  timeout: 180_000,
  expect: { timeout: 60_000 },
  reporter: "list",
  use: { launchOptions: chromiumOptions(), viewport: { width: 1280, height: 800 }, screenshot: "only-on-failure" },
});
