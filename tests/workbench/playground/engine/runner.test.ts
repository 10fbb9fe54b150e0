// A runner keeps what it can, and outlives whatever a command does.
import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";

import { createEngine } from "../../../../workbench/playground/engine/client/engine";
import type { Command, Runner } from "../../../../workbench/playground/engine/client/interface";
import type { Notice } from "../../../../workbench/playground/engine/client/messages";
import { compile, folder, openRunner, startWorker, workers } from "./support";

const nested = `
  syn depth: int on S;
  fun spin(n: int): int = spin(n + 1);
  fun sink(n: int): int = sink(n + 1) + 1;
  fun grow(items: list<int>): int = grow([len(items)] ++ items);
  S -> "(" S ")" { depth = S.depth + 1; } | "." { depth = 0; }
     | "spin" { depth = spin(0); } | "sink" { depth = sink(0); } | "grow" { depth = grow([]); };`;

function parsing(input: string, ...options: string[]): Command {
  return { arguments: ["parse", "g.ag", ...options], files: { "g.ag": nested }, input };
}

const endless = parsing("spin", "--max-steps", "1000000000000000");

async function assertWorks(runner: Runner): Promise<void> {
  assert.deepEqual(await runner.run(parsing("((.))")), { status: 0, output: "depth = 2\n", errors: "", written: {} });
}

test("a grammar is compiled again only when a file has changed", async () => {
  let compilations = 0;
  const listening = (): Worker =>
    new Proxy(startWorker(), {
      set: (worker, name, listener: (event: MessageEvent<Notice>) => void) =>
        Reflect.set(worker, name, (event: MessageEvent<Notice>) => {
          if (name === "onmessage" && event.data.kind === "state" && event.data.state === "compiling") ++compilations;
          listener(event);
        }),
    });
  const runner = createEngine({ folder, compile, startWorker: listening }).runner();
  const run = async (line: string, word: string): Promise<[number, number]> => {
    const files = { "g.ag": 'import "parts/w.ag"; S -> W;', "parts/w.ag": `W -> "${word}";` };
    return [(await runner.run({ arguments: line.split(" "), files })).status, compilations];
  };
  try {
    assert.deepEqual(await run("parse g.ag -e a", "a"), [0, 1]);
    assert.deepEqual(await run("generate g.ag -o out", "a"), [0, 1]);
    assert.deepEqual(await run("parse g.ag -e a --machine basic", "a"), [0, 2]);
    assert.deepEqual(await run("parse g.ag -e b", "a"), [1, 2]);
    assert.deepEqual(await run("parse g.ag -e b", "b"), [0, 3]);
  } finally {
    runner.close();
  }
});

test("a command sees its own files and no others", async () => {
  const runner = openRunner();
  const files = { "a/g.ag": 'S->"a";' };
  const formatted = await runner.run({ arguments: ["format", "a/g.ag"], files });
  assert.deepEqual(formatted.written, { "a/g.ag": 'S -> "a";\n' });
  assert.equal((await runner.run({ arguments: ["format", "--check", "a/g.ag"], files })).status, 1);
  assert.equal((await runner.run({ arguments: ["check", "a/g.ag"], files: { b: "" } })).status, 2);
  assert.equal((await runner.run({ arguments: ["check", "a"], files: { a: 'S -> "a";' } })).status, 0);
});

test("a wrong call has the status 2, and says why", async () => {
  const runner = openRunner();
  const calls: [Command, RegExp][] = [
    [{ arguments: ["check", "g.ag"], files: { "../g.ag": "" } }, /not a plain relative path/],
    [{ arguments: ["check", "g.ag"], files: { a: "", "a/b": "" } }, /both a file and a folder/],
    [{ arguments: ["build", "g.ag"], files: {} }, /the playground has no `agw build`/],
    [parsing("", "-e", "a\0b"), /U\+0000/],
    [parsing(".", "--forest", "--format", "svg"), /Graphviz/],
  ];
  for (const [command, reason] of calls) {
    const { status, errors } = await runner.run(command);
    assert.equal(status, 2);
    assert.match(errors, reason);
  }
});

test("deep input and runaway functions stay within agw's own limits", async () => {
  const runner = openRunner();
  await assertWorks(runner);
  const started = workers.count;
  const deep = `${"(".repeat(200_000)}.${")".repeat(200_000)}`;
  assert.equal((await runner.run(parsing(deep, "--trees", "1", "--format", "brackets"))).status, 0);
  for (const [command, option] of [
    [parsing("spin", "--max-steps", "100000"), /--max-steps/],
    [{ ...endless, arguments: [...endless.arguments, "--max-seconds", "0.1"] }, /--max-seconds/],
    [parsing("sink"), /--max-depth/],
    [parsing("grow", "--max-memory", "4"), /--max-memory/],
  ] as const) {
    const { status, errors } = await runner.run(command);
    assert.equal(status, 3);
    assert.match(errors, option);
  }
  assert.equal(workers.count, started);
});

test("output past the limit fails as on a full disk", async () => {
  const runner = openRunner();
  const grammar = `
    fun doubled(text: string, n: int): string = if n == 0 then text else doubled(text ++ text, n - 1);
    syn text: string on S;
    S -> "a" { text = doubled("x", 26); };`;
  const { status, errors } = await runner.run({ ...parsing("a"), files: { "g.ag": grammar } });
  assert.equal(status, 2);
  assert.match(errors, /cannot write to standard output: File too large/);
  await assertWorks(runner);
});

test("a command that uses up the browser's stack is reported, and the next one works", async () => {
  const runner = openRunner();
  const grammar = `const c: int = ${"(".repeat(990)}1${")".repeat(990)}; S -> "a";`;
  const { status, failure, errors } = await runner.run({ arguments: ["check", "g.ag"], files: { "g.ag": grammar } });
  assert.deepEqual({ status, failure }, { status: 3, failure: "stack" });
  assert.match(errors, /nests too deeply/);
  await assertWorks(runner);
});

test("a command is ended when its time is up", async () => {
  const runner = openRunner();
  const { status, failure } = await runner.run(endless, { seconds: 0.3 });
  assert.deepEqual({ status, failure }, { status: 3, failure: "time" });
  await assertWorks(runner);
});

test("an aborted command makes way for the next, whether it runs or waits", async () => {
  const runner = openRunner();
  await assertWorks(runner);
  const controller = new AbortController();
  const options = { signal: controller.signal, seconds: 1e6 };
  const aborted = [runner.run(endless, options), runner.run(endless, options)];
  await pause(50);
  controller.abort();
  await Promise.all(
    [...aborted, runner.run(endless, options)].map((run) => assert.rejects(run, { name: "AbortError" })),
  );
  await assertWorks(runner);
});

test("closing rejects all that is under way", async () => {
  const runner = openRunner();
  const runs = [runner.run(endless), runner.run(endless)];
  runner.close();
  await Promise.all([...runs, runner.run(endless)].map((run) => assert.rejects(run, /closed/)));
});

test("a module that did not load is fetched again", async () => {
  let isOnline = false;
  const flaky = (): Promise<WebAssembly.Module> => (isOnline ? compile() : Promise.reject(new Error("offline")));
  const runner = createEngine({ folder, startWorker, compile: flaky }).runner();
  try {
    await assert.rejects(runner.run(parsing(".")), /cannot be loaded: offline/);
    isOnline = true;
    await assertWorks(runner);
  } finally {
    runner.close();
  }
});
