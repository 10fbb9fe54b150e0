// Switches for principles, controls for parameters, and why a sentence is starred.
import { expect } from "@playwright/test";

import { test } from "./playground";

test("English tells why a sentence is starred, and follows its principles and parameters", async ({
  playground,
  page,
}) => {
  await playground.visit();
  await playground.openExample("English");
  await expect(playground.result).toContainText("Accepted");
  expect(await playground.outline()).toMatch(/^CP \.NP (\w) \.\.who \.C' .* \.+t \1$/);

  await playground.input.fill("what does Sue wonder whether Bill bought");
  await expect(playground.result).toContainText("Starred");
  await expect(playground.result.getByRole("listitem")).toContainText(["subjacency: "]);
  await expect(playground.node("whether")).toBeVisible();
  await expect(playground.input.locator(".cm-lintRange-error")).not.toHaveCount(0);

  await playground.showTab("Principles and parameters");
  await playground.press("Switch off subjacency");
  await expect(playground.result).toContainText("Accepted");
  await page.getByRole("switch", { name: "subjacency" }).check();
  await expect(playground.result).toContainText("Starred");

  // Italian's bounding nodes let a wh-phrase leave a question.
  const bounding = page.getByRole("group", { name: "bounding_nodes" });
  await bounding.getByLabel("IP").uncheck();
  await bounding.getByLabel("CP").check();
  await expect(playground.result).toContainText("Accepted");

  await playground.input.fill("Sue the table bought");
  await expect(playground.result).toContainText("xbar");
  await page.getByRole("switch", { name: "head_first" }).uncheck();
  await expect(playground.result).toContainText("Accepted");
  await playground.press("Reset all");
  await expect(playground.result).toContainText("Starred");
});

test("each type of parameter has its control, and so has the start symbol", async ({ playground, page }) => {
  const grammar = `type Mood = Calm | Loud; start S, T;
    param times: int = 1; param word: string = "hi"; param mood: Mood = Calm; param share: rat = 1;
    syn all: (int, string, Mood, rat) on S;
    S -> "s" { all = (times, word, mood, share); }; T -> "t";`;
  await playground.open(grammar, "s");
  await playground.showTab("Parameters");
  await page.getByLabel("times").fill("-3");
  await page.getByLabel("word").fill("--help me");
  await page.getByLabel("mood").selectOption("Loud");
  await page.getByLabel("share").fill("half");
  await expect(playground.result).toContainText("Not parsed");
  await page.getByLabel("share").fill("0.5");
  await expect(playground.result).toContainText('all = (-3, "--help me", Loud, 1/2)');
  await page.getByLabel("Start symbol").selectOption("T");
  await expect(playground.result).toContainText('expected "t"');
});
