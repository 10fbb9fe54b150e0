// The module prints the same bytes as the native program.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import type { Files } from "../../../../workbench/playground/engine/client/interface";
import { filesUnder, openRunner, printed, runNatively } from "./support";

const runner = openRunner();

async function compare(cwd: string, files: Files, words: string[], input = ""): Promise<number> {
  const outcome = await runner.run({ arguments: words, files, input });
  assert.deepEqual({ words, ...printed(outcome) }, { words, ...runNatively(cwd, words, input) });
  return outcome.status;
}

/** The arguments of each `//$` comment, which are written for a shell. */
function casesOf(grammar: string): string[][] {
  const lines = grammar.split("\n").filter((line) => line.startsWith("//$ "));
  const script = lines.map((line) => `printf '%s\\0' ${line.slice(4)}\nprintf '\\1'`).join("\n");
  const listed = execFileSync("bash", ["-c", script], { encoding: "utf8" });
  return listed
    .split("\x01")
    .slice(0, -1)
    .map((words) => words.split("\0").slice(0, -1));
}

const corpus = filesUnder("tests/corpus");
for (const [name, text] of Object.entries(corpus).filter(([path]) => path.endsWith(".ag"))) {
  test(`the corpus: ${name}`, async () => {
    const cases = casesOf(text);
    assert.notEqual(cases.length, 0);
    for (const words of cases) {
      for (const more of [[], ["--json"], ["--json", "--chart-only"]]) {
        await compare("tests/corpus", corpus, ["parse", name, ...words, ...more]);
      }
    }
  });
}

for (const sample of ["calc", "lua", "minic", "python", "toml", "units"]) {
  test(`the tests of the sample ${sample}`, async () => {
    const cwd = `samples/${sample}`;
    assert.equal(await compare(cwd, filesUnder(cwd), ["test", `${sample}.ag`, "--json"]), 0);
  });
}

test("sentences of English, good and starred", async () => {
  const files = filesUnder("samples/gb");
  const lines = (files["english.txt"] ?? "").split("\n").map((line) => line.replace(/^\*|#.*/g, "").trim());
  const sample = lines.filter((line) => line !== "").filter((_, position) => position % 30 === 0);
  const words = "parse english.ag --lines --json --count --trees 2 --why".split(" ");
  assert.equal(await compare("samples/gb", files, words, sample.join("\n")), 1);
});

test("the tools", async () => {
  const files = filesUnder("samples/calc");
  for (const line of [
    "check calc.ag --json --report --dump tables",
    "format --check calc.ag",
    "transform calc.ag --to cnf",
    "trace calc.ag --json",
    "trace calc.ag --json --algorithm glr",
    "parse calc.ag --json --explain value@1:1",
    "parse calc.ag --trees 1 --format svg --attributes",
    "parse calc.ag --trees 1 --format latex",
    "parse calc.ag --trees 1 --format nodes",
    "parse calc.ag --forest --format dot",
    "parse calc.ag --lines --jobs 3",
  ]) {
    assert.equal(await compare("samples/calc", files, line.split(" "), "(1 + 2) / 7 ^ 40\n"), 0, line);
  }
});

test("floats are read and printed alike", async () => {
  const cwd = mkdtempSync(join(tmpdir(), "agw-"));
  const grammar = "token N = /[0-9.e+-]+/; syn x: float on S; S -> N { x = float(N.text) + 0.0e0; };";
  writeFileSync(join(cwd, "g.ag"), grammar);
  const lines = "0.1 1e22 9007199254740993 2.2250738585072011e-308 5e-324 1e-400 1e400 -1.5 1e 1.5.2".split(" ");
  await compare(cwd, { "g.ag": grammar }, ["parse", "g.ag", "--lines", "--json"], lines.join("\n"));
  for (const seconds of ["0.5", "+1", " 1", "0x10", "1e400", "nan"]) {
    await compare(cwd, { "g.ag": grammar }, ["parse", "g.ag", "-e", "1", "--max-seconds", seconds]);
  }
  rmSync(cwd, { recursive: true });
});

test("importers and the generator write the same files", async () => {
  const files = {
    "a.g4": "grammar A;\ne : e '*' e | e '+' e | N ;\nN : [0-9]+ ;\nWS : ' ' -> skip ;\n",
    "b.y": "%token N\n%left '+'\n%%\ne: e '+' e | N ;\n",
    "c.cfg": "S -> NP VP\nNP -> 'é' | NP 'and' NP\nVP -> 'runs'\n",
    "d.ag": filesUnder("samples/calc")["calc.ag"] ?? "",
  };
  for (const line of [
    "import a.g4 -o out/g.ag",
    "import b.y -o g.ag",
    "import c.cfg -o g.ag",
    "generate d.ag -o out",
  ]) {
    const cwd = mkdtempSync(join(tmpdir(), "agw-"));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    const outcome = await runner.run({ arguments: line.split(" "), files });
    assert.deepEqual(printed(outcome), { ...runNatively(cwd, line.split(" ")), status: 0 });
    assert.deepEqual({ ...files, ...outcome.written }, filesUnder(cwd));
    rmSync(cwd, { recursive: true });
  }
});
