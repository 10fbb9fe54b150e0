// Light and dark, the keyboard, a tablet's width, and the names of the controls.
import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

import { sample, test } from "./playground";

const grammar = `${sample("attachment/attachment.ag")}principle unused "It is only here for its switch"; param depth: int = 1;`;

async function expectAccessible(page: Page, part: string) {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include(part)
    .withTags(["wcag2a", "wcag2aa"])
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

test("every view and dialog has labelled controls and enough contrast", async ({ playground, page }) => {
  await playground.open(grammar, "Ann saw a man with a telescope");
  await playground.clickNode("VP");
  await expect(playground.inspector).toContainText("by ");
  await expectAccessible(page, "body");

  await page.getByLabel("Theme").selectOption("dark");
  await expectAccessible(page, "body");
  for (const name of ["Ambiguities", "Forest", "Trace", "Tests", "Principles"]) {
    await playground.showTab(name);
    await expect(page.locator("[aria-busy=true]")).toHaveCount(0);
    await expectAccessible(page, name === "Principles" ? ".settings" : "[aria-label=Results] + [role=tabpanel]");
  }
  for (const name of ["Examples", "Your work", "Import", "Export", "Share"]) {
    await playground.press(name);
    await expectAccessible(page, "dialog");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name, exact: true })).toBeFocused();
  }
});

test("on a tablet it follows the system's theme unless one is chosen, and nothing overflows", async ({
  playground,
  page,
}) => {
  await page.setViewportSize({ width: 768, height: 1024 });
  await page.emulateMedia({ colorScheme: "dark" });
  await playground.visit();
  for (const part of [playground.grammar, playground.input, playground.result, playground.node("4")]) {
    await expect(part).toBeInViewport();
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(768);

  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(22, 25, 30)");
  await page.getByLabel("Theme").selectOption("light");
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("the keyboard alone reaches the editors, the tree and the other views", async ({ playground, page }) => {
  const tabTo = async (target: typeof playground.tree) => {
    for (let presses = 0; presses < 25; presses++) {
      await page.keyboard.press("Tab");
      if (await target.evaluate((element) => element === document.activeElement)) return;
    }
    throw new Error("Tab does not reach it");
  };
  await playground.visit();
  await expect(playground.tree).toBeVisible();
  await tabTo(playground.grammar);
  await tabTo(playground.input);
  await page.keyboard.press("Control+a");
  await page.keyboard.type("1 + 20");
  await expect(playground.result).toContainText("value = 21");

  await tabTo(playground.tree);
  for (const key of ["ArrowDown", "ArrowDown", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect(playground.marked).toHaveText("20");
  await page.keyboard.press("Space");
  expect(await playground.outline()).toBe("Expr .Expr ..1 .+ .Expr");

  await tabTo(page.getByRole("tab", { name: "Tree" }));
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByText("12 passed, 0 failed")).toBeVisible();
});
