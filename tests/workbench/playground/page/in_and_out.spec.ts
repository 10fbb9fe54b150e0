// Examples, imports and exports.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

import { expect } from "@playwright/test";
import { strFromU8, unzipSync } from "fflate";

import type { Sketch } from "../../../../workbench/playground/page/work/work";
import { root, site, withAgw } from "./oracle";
import { sample, test } from "./playground";

test("every sample is an example, with all the files that it needs to accept its input", () => {
  const grammars = readdirSync(join(root, "samples"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".ag") && /^grammar /m.test(sample(path)))
    .filter((path) => !path.startsWith("embedding/")); // Those are parts of a C++ program.
  expect(grammars.length).toBeGreaterThan(10);
  for (const grammar of grammars) {
    const work = JSON.parse(readFileSync(join(site, "examples", `${basename(grammar, ".ag")}.json`), "utf8")) as Sketch;
    expect(work.files[work.main]).toBe(sample(grammar));
    withAgw({ ...work.files, input: work.input }, ["parse", work.main, "input"], ({ status, stderr }) => {
      expect(status, `${grammar}: ${stderr}`).toBe(0);
    });
  }
});

test("examples with tables, and with an input that loads a file, work in the page", async ({ playground, page }) => {
  await playground.visit();
  await playground.openExample("Units");
  await expect(playground.result).toContainText("49.7097 mph");
  await page.getByLabel("File", { exact: true }).selectOption("units.tsv");
  await expect(playground.grammar).toContainText("metres");
  await playground.openExample("Protocol Buffers");
  await expect(playground.input).toContainText("common.proto");
  await expect(playground.result).toContainText("Accepted");
});

test("a pasted ANTLR, Bison or NLTK grammar is imported, and a faulty one is refused", async ({ playground, page }) => {
  const pasted = [
    ["grammar G; list : ID (',' ID)* EOF ; ID : [a-z]+ ; WS : ' ' -> skip ;", "a, b", "list"],
    ["%left '+'\n%%\nsum : sum '+' sum | 'n' ;\n", "n + n", "sum"],
    ["S -> NP 'left'\nNP -> 'Kim'\n", "Kim left", "S"],
  ] as const;
  await playground.visit();
  for (const [text, input, start] of pasted) {
    await playground.press("Import");
    await playground.dialog.getByRole("textbox").fill(text);
    await playground.dialog.getByRole("button", { name: "Import" }).click();
    await expect(playground.dialog).toBeHidden();
    await playground.input.fill(input);
    await expect(playground.result).toContainText("Accepted");
    await expect(playground.tree.getByRole("treeitem").first()).toHaveAccessibleName(start);
  }

  await playground.press("Import");
  await playground.dialog.getByRole("textbox").fill("grammar G; list : ( ;");
  await page.getByLabel("Format").selectOption("ANTLR");
  await playground.dialog.getByRole("button", { name: "Import" }).click();
  await expect(playground.dialog.getByRole("alert")).toContainText(/1:\d+: error/);
  await playground.press("Close");
  await expect(playground.input).toHaveText("Kim left");
});

test("the chosen tree is exported as SVG and LaTeX, and the parser as C++", async ({ playground, page }) => {
  const files = { "main.ag": sample("attachment/attachment.ag") };
  const input = "Ann saw a man with a telescope";
  await playground.open(files["main.ag"], input, { view: { tree: 1, attributes: false } });
  await expect(playground.result).toContainText("2 trees");

  const svg = String(await playground.download("Tree as SVG", "tree.svg"));
  const texts = await page.evaluate(
    (source) =>
      [...new DOMParser().parseFromString(source, "image/svg+xml").querySelectorAll("svg text")].map(
        (text) => text.textContent,
      ),
    svg,
  );
  expect(texts.sort()).toEqual((await playground.outline()).replaceAll(".", "").split(" ").sort());

  const latex = withAgw(
    files,
    ["parse", "main.ag", "-e", input, "--trees", "2", "--format", "latex"],
    ({ stdout }) => stdout,
  );
  expect(String(await playground.download("Tree as LaTeX", "tree.tex"))).toBe(latex.split("\n\n")[1]);

  const unzipped = (archive: Buffer) =>
    Object.fromEntries(Object.entries(unzipSync(archive)).map(([name, bytes]) => [name, strFromU8(bytes)]));
  const generated = withAgw(files, ["generate", "main.ag"], ({ folder }) =>
    Object.fromEntries(
      ["attachment.hpp", "attachment.cpp"].map((name) => [name, readFileSync(join(folder, name), "utf8")]),
    ),
  );
  expect(unzipped(await playground.download("Parser as C++", "parser.zip"))).toEqual(generated);
  expect(String(await playground.download("Grammar files", "main.ag"))).toBe(files["main.ag"]);
});
