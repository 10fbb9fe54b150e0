// The two editors, and what the language servers give them.
import { expect } from "@playwright/test";

import { sample, test } from "./playground";

const sums = `token N = /[0-9]+/;
// What the terms add up to.
syn total: int on Sum;
Sum -> Sum "+" N { total = Sum.total + int(N.text); } | N { total = int(N.text); };
`;

test("the grammar has diagnostics, completion and hover, and results follow its edits", async ({
  playground,
  page,
}) => {
  await playground.open(sums, "1 + 2");
  await expect(playground.result).toContainText("total = 3");
  await expect(playground.grammar.locator(".colour-keyword")).toHaveText(["token", "syn", "on"]);

  await playground.grammar.getByText("total", { exact: true }).last().hover();
  await expect(page.locator(".cm-lsp-hover-tooltip")).toContainText("What the terms add up to.");

  await playground.grammar.press("Control+End");
  await page.keyboard.insertText('Sum -> "-" s:Sum { total = -s.totl; };');
  const problems = page.getByRole("list", { name: "Problems in the grammar" });
  await expect(problems).toContainText("Sum has no attribute totl");
  await expect(playground.grammar.locator(".cm-lintRange-error")).toHaveText("s.totl");
  await expect(playground.result).toContainText("The grammar has errors");

  await problems.getByRole("button", { name: "main.ag:5" }).click();
  await expect(playground.grammar).toBeFocused();
  for (const key of ["ArrowRight", "ArrowRight", "Control+Delete"]) await page.keyboard.press(key);
  await page.keyboard.type("to");
  await page.getByRole("option", { name: /^total/ }).click();
  await expect(problems).toBeHidden();
  await playground.input.fill("-7");
  await expect(playground.result).toContainText("total = -7");
});

test("files are added, edited, renamed and deleted, and a module is checked within its grammar", async ({
  playground,
  page,
}) => {
  await playground.open('import "words.ag";\nS -> Noun "!";\n', "cat !");
  await expect(playground.result).toContainText("The grammar has errors");

  await playground.press("New file");
  await page.getByLabel("File name").fill("../words.ag");
  await playground.press("Create");
  await expect(playground.dialog.getByRole("alert")).toContainText("relative path");
  await page.getByLabel("File name").fill("main.ag");
  await playground.press("Create");
  await expect(playground.dialog.getByRole("alert")).toContainText("taken");
  await page.getByLabel("File name").fill("words.ag");
  await playground.press("Create");
  await playground.grammar.fill('lexicon Noun = "cat";\nS -> Nuon;');
  await expect(page.getByRole("list", { name: "Problems in the grammar" })).toContainText("words.ag:2");
  await playground.grammar.fill('lexicon Noun = "cat";');
  await expect(playground.result).toContainText("Accepted");

  const file = page.getByLabel("File", { exact: true });
  await file.selectOption("main.ag");
  await playground.grammar.getByText("Noun").click();
  await page.keyboard.press("F12");
  await expect(file).toHaveValue("words.ag");

  await playground.press("Rename");
  await page.getByLabel("File name").fill("nouns.ag");
  await page.keyboard.press("Enter");
  await expect(playground.result).toContainText("words.ag");
  await expect(playground.grammar).toHaveText('lexicon Noun = "cat";');
  page.once("dialog", (question) => void question.accept());
  await playground.press("Delete");
  await expect(file.getByRole("option")).toHaveText(["main.ag"]);
});

test("the input has the colours of its language, and every error is marked in place", async ({ playground }) => {
  const grammar = `token NAME = /\\p{L}[\\p{L}\\p{M}]*/; skip /\\s/; skip COMMENT = /#.*/;
    File -> ("let" Name ";")*; Name -> NAME; editor style Name = "type";`;
  await playground.open(grammar, "let 𝒜e\u0301; # done");
  await expect(playground.input.locator(".colour-keyword")).toHaveText("let");
  await expect(playground.input.locator(".colour-type")).toHaveText("𝒜e\u0301");
  await expect(playground.input.locator(".colour-comment")).toHaveText("# done");

  await playground.input.fill("let 𝒜e\u0301 ?; let b;\nlet c; ! let d;");
  await expect(playground.result).toContainText("Rejected");
  await expect(playground.input.locator(".cm-lintRange-error")).toHaveText(["?", "!"]);
  await playground.clickNode("b");
  await expect(playground.marked).toHaveText("b");

  // This grammar reads its text as it is, with the accent apart.
  await playground.open(sample("json/json.ag"), '["𝒜e\u0301", 25]');
  await playground.clickNode("25");
  await expect(playground.marked).toHaveText("25");
  await playground.input.fill('["𝒜e\u0301", ? 25]');
  await expect(playground.input.locator(".cm-lintRange-error")).toHaveText(["?"]);

  // This one can only read the accent composed.
  await playground.open('token NAME = /[aé]+/; skip " "; File -> (Name ";")*; Name -> NAME;', "e\u0301 ?; a;");
  await expect(playground.input.locator(".cm-lintRange-error")).toHaveText(["?"]);
  await playground.clickNode("a");
  await expect(playground.marked).toHaveText("a");
});
