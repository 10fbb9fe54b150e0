// The commands that only the engine has.
import assert from "node:assert/strict";
import { test } from "node:test";

import type { Description, Inspection, NodeReasons } from "../../../../workbench/playground/engine/client/answers";
import type { Files } from "../../../../workbench/playground/engine/client/interface";
import { filesUnder, openRunner, runNatively } from "./support";

const runner = openRunner();

async function ask<Answer>(files: Files, words: string[]): Promise<Answer> {
  const { status, output, errors } = await runner.run({ arguments: words, files });
  assert.notEqual(output, "", `status ${String(status)}: ${errors}`);
  return JSON.parse(output) as Answer;
}

const minus = {
  "g.ag": `
    type Side = Left | Right;
    principle sign "Nothing is negative" weight 2;
    param side: Side = Right;
    param sides: set<Side> = {Left};
    param floor: int = 2 - 2;
    param name: string = "é";
    param scale: rat = rat(1, 2);
    token N = /[0-9]+/;
    syn value: rat on E;
    start E;
    E -> a:E "-" b:E { value = a.value - b.value; require sign: self.value >= floor; }
       | N { value = int(N.text) * scale; };`,
};

test("describe lists what a page can switch and set", async () => {
  assert.deepEqual(await ask<Description>(minus, ["describe", "g.ag"]), {
    name: "g",
    starts: ["E"],
    principles: [{ name: "sign", text: "Nothing is negative", weight: 2 }],
    parameters: [
      { name: "side", type: "Side", kind: "choice", options: ["Left", "Right"], literal: "Right" },
      { name: "sides", type: "set<Side>", kind: "choices", options: ["Left", "Right"], literal: "{Left}" },
      { name: "floor", type: "int", kind: "int", options: [], literal: "0" },
      { name: "name", type: "string", kind: "string", options: [], literal: '"é"' },
      { name: "scale", type: "rat", kind: "other", options: [], literal: "1/2" },
    ],
  });
  const module = await ask<Description>({ "m.ag": "const a: int = 1;" }, ["describe", "m.ag"]);
  assert.deepEqual(module.starts, []);
});

test("inspect gives the readings, and any one tree", async () => {
  const inspect = (tree: number): Promise<Inspection> =>
    ask(minus, ["inspect", "g.ag", "-e", "9 - 3 - 1", "--count", "--tree", String(tree)]);
  const second = await inspect(1);
  assert.deepEqual(second.verdict, { accepted: true, readings: [{}], count: "2" });
  assert.deepEqual(second.readings, [{ value: "5/2" }, { value: "7/2" }]);
  assert.deepEqual(second.nodes?.slice(0, 5), [
    { parent: -1, span: [0, 9], symbol: "E", attributes: { value: "7/2" } },
    { parent: 0, span: [0, 1], symbol: "E", attributes: { value: "9/2" } },
    { parent: 1, span: [0, 1], token: "N", text: "9" },
    { parent: 0, span: [2, 3], token: '"-"', text: "-" },
    { parent: 0, span: [4, 9], symbol: "E", attributes: { value: "1" } },
  ]);
  assert.equal((await inspect(2)).nodes, undefined);
});

test("inspect tells where a violation ends", async () => {
  const starred = await ask<Inspection>(minus, ["inspect", "g.ag", "-e", "1\n- 30 ", "--why"]);
  assert.deepEqual(starred.violation_ends, [{ end_line: 2, end_column: 5 }]);
});

test("inspect has the verdict of the native program", async () => {
  const words = ["english.ag", "-e", "who did you wonder whether saw Mary", "--why", "--count"];
  const { verdict, nodes } = await ask<Inspection>(filesUnder("samples/gb"), ["inspect", ...words]);
  assert.deepEqual(verdict, JSON.parse(runNatively("samples/gb", ["parse", "--json", ...words]).output));
  assert.ok(nodes?.some((node) => "hidden" in node));
});

/** The reasons come from a second compilation and a second evaluation, and must arrive at the same values. */
async function assertExplained(files: Files, words: string[], step = 1): Promise<void> {
  const { nodes = [] } = await ask<Inspection>(files, ["inspect", ...words]);
  assert.notEqual(nodes.length, 0);
  for (const [place, node] of nodes.entries()) {
    if (place % step !== 0) continue;
    const reasons = await ask<NodeReasons>(files, ["inspect", ...words, "--node", String(place), "--depth", "1"]);
    const explained = new Map(
      reasons.subjects?.map((fact) => [(reasons.facts?.[fact] as { name: string }).name, reasons.values?.[fact]]),
    );
    for (const [name, value] of Object.entries("attributes" in node ? node.attributes : {})) {
      const shown = value.replace(/…$/, "");
      const again = explained.get(name);
      assert.equal(shown === value ? again : again?.slice(0, shown.length), shown, `${name} of ${String(place)}`);
    }
  }
}

test("each node of each tree is explained: accepted, starred or mended", async () => {
  await assertExplained(minus, ["g.ag", "-e", "9 - 3 - 1", "--tree", "0"]);
  await assertExplained(minus, ["g.ag", "-e", "9 - 3 - 1", "--tree", "1"]);
  await assertExplained(minus, ["g.ag", "-e", "1 - 3", "--why"]);
  await assertExplained(minus, ["g.ag", "-e", "5 - - 3 4 - 1", "--recover"]);
  await assertExplained(filesUnder("samples/calc"), ["calc.ag", "-e", "-(1 + 2) * 3 ^ 2"]);
  await assertExplained(filesUnder("samples/minic"), ["minic.ag", "-e", "int f(int a) { return a + b; }"]);
  const english = filesUnder("samples/gb");
  await assertExplained(english, ["english.ag", "-e", "who saw the man with the telescope", "--tree", "1"], 9);
  await assertExplained(english, ["english.ag", "-e", "him left", "--why"], 5);
});
