// The views of a parse.
import { expect } from "@playwright/test";

import { withAgw } from "./oracle";
import { sample, test } from "./playground";

const attachment = sample("attachment/attachment.ag");
const telescope = "Ann saw a man with a telescope";

test("it opens on the calculator, whose results come as you type", async ({ playground, page }) => {
  const requested: string[] = [];
  page.on("request", (request) => requested.push(request.url()));
  await playground.visit();
  await expect(playground.result).toContainText("value = 35/4");
  expect(requested.filter((url) => /examples|graphviz/.test(url))).toEqual([`${playground.url}examples/calc.json`]);

  await playground.input.fill("2");
  await playground.input.pressSequentially(" ^ 100");
  await expect(playground.result).toContainText(`value = ${2n ** 100n}`);
  expect(await playground.outline()).toBe("Expr .Expr ..2 .^ .Expr ..100");
});

test("a click on a node marks its text, and shows why it has its values", async ({ playground, page }) => {
  await playground.open(sample("calc/calc.ag"), "(1 + 2) * 3");
  await playground.clickNode("Expr", 1);
  await expect(playground.marked).toHaveText("(1 + 2)");
  await expect(playground.inspector).toContainText("Copied, with no equation");
  await playground.inspector.locator("summary").nth(1).click();
  await expect(playground.inspector).toContainText("by value = a.value + b.value");
  await expect(playground.marked).toHaveText("1 + 2");
  await expect(playground.inspector.locator("summary")).toHaveText([
    "Expr.value = 3",
    "Expr.value = 3 1 + 2",
    "Expr.value = 1 1",
    "Expr.value = 2 2",
  ]);

  await playground.press("Close the node");
  await playground.node("Expr").nth(1).locator("text").first().dblclick();
  expect(await playground.outline()).toBe("Expr .Expr .* .Expr ..3");

  await playground.inspector
    .getByRole("button", { name: /main.ag:\d+/ })
    .first()
    .click();
  await expect(playground.grammar).toBeFocused();
  await page.keyboard.press("Shift+End");
  expect(await page.evaluate(() => String(getSelection()))).toContain('"(" Expr ")"');
});

test("an ambiguous input has its readings, its trees one by one, its ambiguities and its forest", async ({
  playground,
  page,
}) => {
  await playground.open(attachment, telescope);
  await expect(playground.result).toContainText("2 readings, 2 trees");
  const meanings = ["Ann [saw man] with telescope", "Ann saw [man with telescope]"];
  await expect(page.getByRole("list", { name: "Readings" }).getByRole("listitem")).toHaveText(
    meanings.map((text) => `meaning = "${text}"`),
  );

  for (const [rule, meaning] of [
    ["VP -> VP PP", meanings[0]],
    ["VP -> V NP", meanings[1]],
  ] as const) {
    await expect(playground.node("VP")).toHaveCount(rule === "VP -> VP PP" ? 2 : 1);
    await playground.clickNode("VP");
    await expect(playground.inspector).toContainText(String(meaning?.slice("Ann ".length)));
    await expect(playground.inspector).toContainText(rule);
    await page.getByRole("button", { name: "Next tree" }).click({ force: true });
  }
  await expect(page.getByRole("spinbutton", { name: "Tree" })).toHaveValue("2");

  await playground.showTab("Ambiguities");
  await expect(page.getByRole("article").getByRole("listitem")).toContainText([/VP -> V/, /VP -> V/]);
  await playground.press("saw a man with a telescope");
  await expect(playground.marked).toHaveText("saw a man with a telescope");

  await playground.showTab("Forest");
  await expect(page.getByRole("img", { name: "Shared forest" }).getByText("PP_4_7")).toBeInViewport();
  await page.getByLabel("As text").check();
  const forest = withAgw(
    { "g.ag": attachment },
    ["parse", "g.ag", "-e", telescope, "--forest", "--json"],
    ({ stdout }) => {
      return (JSON.parse(stdout) as { forest: string[] }).forest;
    },
  );
  await expect(page.getByRole("tabpanel", { name: "Forest" }).locator("pre")).toHaveText(forest.join("\n"));

  // Trees with equal attributes share their nodes. The count of 30 words is the Catalan number of 29.
  await playground.open('S -> S S | "a";', "a a a", { view: { result: "forest" } });
  await expect(page.locator(".is-ambiguous + text")).toHaveText("S_0_3");
  await playground.input.fill("a ".repeat(30));
  await expect(playground.result).toContainText("1,002,242,216,651,368 trees");
  await expect(page.getByText("too many to draw")).toBeVisible();
});

test("a large tree starts folded, and can be unfolded, folded and zoomed", async ({ playground, page }) => {
  const grammar = 'S -> Row Deep; Row -> "x"*; Deep -> "(" Deep ")" | ;';
  await playground.open(grammar, "x ".repeat(5000) + "(".repeat(5000) + ")".repeat(5000));
  const nodes = playground.tree.getByRole("treeitem");
  await expect(playground.node("2501–5000")).toBeVisible();
  const atFirst = await nodes.count();
  expect(atFirst).toBeLessThan(300);

  const width = async () => (await playground.node("S").boundingBox())?.width ?? NaN;
  const before = await width();
  await playground.press("Zoom in");
  expect(await width()).toBeGreaterThan(before);
  await playground.press("Fit the whole drawing");
  await expect(nodes.last()).toBeInViewport();

  await playground.tree.press("Home");
  await page.keyboard.press("Enter");
  await expect(nodes).toHaveCount(1);
  await playground.inspector.getByRole("button", { name: "Unfold" }).click();
  await expect(nodes).toHaveCount(atFirst);
  await playground.tree
    .getByRole("treeitem", { name: "Deep", expanded: false })
    .locator(".triangle")
    .dispatchEvent("click");
  await expect.poll(() => nodes.count()).toBeGreaterThan(atFirst);
});

test("a trace is stepped through, item by item", async ({ playground, page }) => {
  await playground.open(attachment, "Ann saw Bob");
  await playground.showTab("Trace");
  const latest = page.locator("[aria-current=step]");
  for (const algorithm of ["earley", "glr"]) {
    const words = ["trace", "g.ag", "-e", "Ann saw Bob", "--json", "--algorithm", algorithm];
    const { items } = withAgw(
      { "g.ag": attachment },
      words,
      ({ stdout }) => JSON.parse(stdout) as { items: { item: string }[] },
    );
    await page.getByLabel("Algorithm").selectOption(algorithm);
    await expect(latest).toContainText(String(items[0]?.item));
    await playground.press("Next step");
    await expect(latest).toContainText(String(items[1]?.item));
    await expect(page.locator(".is-source")).toContainText(String(items[0]?.item));
    await playground.press("Last step");
    await playground.press("Previous step");
    await expect(latest).toContainText(String(items.at(-2)?.item));
  }
  await playground.open('S -> S E | "a"; E -> ;', "a", { view: { result: "trace", algorithm: "top-down" } });
  await expect(page.getByRole("tabpanel", { name: "Trace" })).toContainText("agw transform");
});

test("the grammar's tests are run, with the failures first", async ({ playground, page }) => {
  await playground.open(`${attachment}test "Bob followed the dog" => 2 trees;\n`, "");
  await playground.showTab("Tests");
  await expect(page.getByText("5 passed, 1 failed")).toBeVisible();
  await expect(page.getByRole("row").nth(1)).toContainText("expected 2 trees");
  await playground.press("Bob followed the dog");
  await expect(playground.result).toContainText("Bob followed dog");
});
