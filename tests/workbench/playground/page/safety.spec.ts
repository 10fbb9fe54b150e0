// The page never freezes, and text stays text.
import { expect } from "@playwright/test";

import { test } from "./playground";

// `slow` takes 2^n calls. Under the page's limits it is stopped only after seconds.
const costly = `token N = /[0-9]+/; syn value: int on S, Term;
  fun slow(n: int): int = if n == 0 then 1 else slow(n - 1) + slow(n - 1);
  S -> Term+ { value = sum(Term.value); };
  Term -> N { value = slow(int(N.text)); } | "tower" { value = pow(9, pow(9, 9)); };`;

test("a new keystroke cancels a long parse, and limits stop a runaway", async ({ playground, page }) => {
  await playground.open(costly, "3");
  await expect(playground.result).toContainText("value = 8");

  const [first] = await Promise.all([
    Promise.race(page.workers().map((worker) => worker.waitForEvent("close", { timeout: 0 }))),
    (async () => {
      await playground.input.fill("22 ".repeat(1000));
      await expect(playground.result).toHaveAttribute("aria-busy", "true");
      await playground.input.fill("4");
    })(),
  ]);
  expect(first.url()).toContain("engine_worker");
  await expect(playground.result).toContainText("value = 16");

  await playground.input.fill("tower");
  await expect(playground.result).toContainText("Stopped at a limit");
  await playground.input.fill("5");
  await expect(playground.result).toContainText("value = 32");
});

test("a crash of the engine is reported, and the next try has a new one", async ({ playground, page }) => {
  await playground.open(costly, "3");
  await expect(playground.result).toContainText("value = 8");

  // The engine's calls encode their arguments, so this makes the next one throw in every worker that exists now.
  await expect(playground.input.locator(".colour-number")).toBeVisible();
  for (const worker of page.workers()) {
    await worker.evaluate(() => {
      TextEncoder.prototype.encode = () => {
        throw new WebAssembly.RuntimeError("unreachable");
      };
    });
  }
  await playground.input.fill("4");
  await expect(playground.result).toContainText("The engine has stopped");
  await playground.press("Try again");
  await expect(playground.result).toContainText("value = 16");

  await playground.grammar.press("Control+End");
  await page.keyboard.insertText(" S -> Absent;");
  await expect(page.getByText("The grammar is not being checked")).toBeVisible();
  await page.keyboard.insertText(" ");
  await expect(page.getByRole("list", { name: "Problems in the grammar" })).toContainText("Absent");
});

test("an engine that cannot be downloaded is reported, and fetched again", async ({ playground, page }) => {
  await page.route("**/agw.wasm", (route) => route.fulfill({ status: 503 }));
  await playground.visit();
  await expect(playground.result).toContainText("503");
  await page.unroute("**/agw.wasm");
  await playground.press("Try again");
  await expect(playground.result).toContainText("value = 35/4");
});

test("markup in a grammar, an input or a link stays text, in every view and export", async ({ playground, page }) => {
  const markup = "<u id='planted'>&amp;</u>";
  const markdown = "[a](/planted) ![b](/planted)";
  const grammar = `token T = /<.*>/; principle p "${markup}"; param note: string = "${markup}";
    syn said: string on S, \`${markup}\`;
    // ${markup} ${markdown}
    S -> \`${markup}\` { warning "${markup}"; } | T { said = T.text; };
    \`${markup}\` -> T { said = T.text; };
    editor hover S = "${markup} ${markdown}";
    test "${markup}" => rejected;`;
  await playground.open(grammar, markup, { title: markup, files: { "<u id='planted'>.ag": "" } });
  const expectText = async (name: string, text: string) => {
    await expect(page.getByRole("tabpanel", { name })).toContainText(text);
    await expect(page.locator("u, a, img[src]")).toHaveCount(0);
  };
  await expect(playground.result).toContainText(markup);

  await playground.grammar.getByText("S", { exact: true }).first().hover();
  await expect(page.locator(".cm-lsp-hover-tooltip")).toContainText(`${markup} ${markdown}`);
  await expect(page.locator("u, a, img[src]")).toHaveCount(0);

  await playground.clickNode("S");
  await expect(playground.inspector).toContainText("Copied");
  for (const name of ["Tree", "Ambiguities", "Forest", "Trace", "Tests", "Principles"]) {
    await playground.showTab(name);
    if (name === "Trace") await playground.press("Last step");
    await expectText(name, "<u id='planted'>");
  }

  const svg = String(await playground.download("Tree as SVG", "tree.svg"));
  const elements = await page.evaluate(
    (source) =>
      [...new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("*")].map(
        (element) => element.tagName,
      ),
    svg,
  );
  expect(new Set(elements)).toEqual(new Set(["svg", "rect", "path", "g", "text"]));
  await playground.press("Your work");
  await expect(playground.dialog).toContainText(markup);
});

test("the page's policy refuses a script that is written into it", async ({ browser, playground }) => {
  const page = await browser.newPage();
  await page.route("**/main.js", (route) => route.abort());
  await page.goto(playground.url);
  await expect(page.addScriptTag({ content: "document.title = 'planted'" })).rejects.toThrow("Content Security Policy");
  await expect(page).toHaveTitle("agw playground");
  await page.close();
});
