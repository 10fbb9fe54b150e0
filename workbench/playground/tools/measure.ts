// Usage: measure FOLDER ROUNDS. Prints, as JSON, the size of the built page's first load, and how long its keystrokes take.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { chromium, expect, type Page } from "@playwright/test";

import { chromiumOptions } from "./chromium";
import { serveSite } from "./site_server";

const [folder = ".", rounds = "1"] = process.argv.slice(2);
const sums = ["(1 + 2) * 3 - 1 / 4", "2 ^ 100 / (3 - 0.5)"];
const sentences = ["who does Sue think Bill praised", "the doctor was persuaded to read the letter"];

/** From the next key's event to the first frame after its result is in the document, in milliseconds. */
function timeNextKey(): { time: Promise<number> } {
  const result = document.querySelector("[aria-label=Result]") ?? document.body;
  const time = new Promise<number>((resolve) => {
    addEventListener("keydown", wait, { once: true, capture: true });
    function wait({ timeStamp }: KeyboardEvent) {
      const observer = new MutationObserver(() => {
        if (result.ariaBusy !== "false") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp)));
      });
      observer.observe(result, { attributeFilter: ["aria-busy"] });
    }
  });
  return { time };
}

/** Types each text from nothing. Most of the texts on the way are rejected, and the last must have a tree. */
async function typeAll(page: Page, texts: readonly string[]): Promise<{ all: number[]; last: number[] }> {
  const times = { all: [] as number[], last: [] as number[] };
  for (const text of texts) {
    await page.getByRole("textbox", { name: "Input" }).fill("");
    await expect(page.getByRole("region", { name: "Result", exact: true })).toHaveAttribute("aria-busy", "false");
    for (const key of text) {
      const timing = await page.evaluateHandle(timeNextKey);
      await page.keyboard.type(key);
      times.all.push(await timing.evaluate(({ time }) => time));
    }
    await expect(page.getByRole("status")).toContainText("Accepted");
    await expect(page.getByRole("treeitem").last()).toHaveAccessibleName(/\S/);
    times.last.push(times.all.at(-1) ?? NaN);
  }
  return times;
}

/** A reader takes a moment before the first key, in which the language servers check the grammar and run its tests. */
async function settle(page: Page, seconds: number): Promise<void> {
  await expect(page.getByRole("status")).toContainText("Accepted", { timeout: 120_000 });
  await page.waitForTimeout(1000 * seconds);
}

const site = await serveSite(folder, 0);
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage();
  const fetched = new Set<string>();
  page.context().on("request", (request) => fetched.add(new URL(request.url()).pathname.slice(1) || "index.html"));
  await page.goto(site.url);
  await settle(page, 2);
  const sizeOf = (path: string) => gzipSync(readFileSync(join(folder, path)), { level: 9 }).length;
  const firstLoad = Object.fromEntries([...fetched].map((path) => [path, sizeOf(path)]));

  const repeated = (texts: string[]) => Array.from({ length: Number(rounds) }, () => texts).flat();
  const calculator = await typeAll(page, repeated(sums));
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("button", { name: /^English/ }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await settle(page, 10);
  console.log(JSON.stringify({ firstLoad, calculator, english: await typeAll(page, repeated(sentences)) }));
} finally {
  await browser.close();
  await site.stop();
}
