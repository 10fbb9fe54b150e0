// The engine under Node, and the native program that it is compared with. Tests run from the project's root.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";
import { Worker as Thread } from "node:worker_threads";

import { createEngine } from "../../../../workbench/playground/engine/client/engine";
import {
  type Files,
  type Outcome,
  type Runner,
  standardFolder,
} from "../../../../workbench/playground/engine/client/interface";

const built = resolve("build/playground-engine/dist");
const program = resolve(process.env.AGW ?? "build/bin/agw");

/** How many workers have been started. */
export const workers = { count: 0 };

export function startWorker(): Worker {
  ++workers.count;
  // Less than a browser gives, so that the deepest grammars use it up however well V8 has compiled the module.
  const thread = new Thread(new URL("node-worker.mjs", import.meta.url), { resourceLimits: { stackSizeMb: 0.5 } });
  const worker = {
    postMessage: (order: unknown) => {
      thread.postMessage(order);
    },
    terminate: () => void thread.terminate(),
  } as unknown as Worker;
  thread.on("message", (data: unknown) => void worker.onmessage?.({ data } as MessageEvent));
  thread.on("error", (error) => void worker.onerror?.(error as unknown as ErrorEvent));
  return worker;
}

export const folder = pathToFileURL(`${built}/`).href;
export const compile = async (): Promise<WebAssembly.Module> =>
  WebAssembly.compile(await readFile(`${built}/agw.wasm`));
export const engine = createEngine({ folder, startWorker, compile });

/** It is closed at the end of the test, or of the file. */
export function openRunner(): Runner {
  const runner = engine.runner();
  after(() => {
    runner.close();
  });
  return runner;
}

/** By their paths from `top`. */
export function filesUnder(top: string): Files {
  const files: Record<string, string> = {};
  const folders = [""];
  for (const parent of folders) {
    for (const entry of readdirSync(join(top, parent), { withFileTypes: true })) {
      const path = join(parent, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else files[path] = readFileSync(join(top, path), "utf8");
    }
  }
  return files;
}

export type Printed = Pick<Outcome, "status" | "output" | "errors">;

export function printed({ status, output, errors }: Outcome): Printed {
  return { status, output, errors };
}

export function runNatively(cwd: string, words: readonly string[], input = ""): Printed {
  const { status, stdout, stderr, error } = spawnSync(program, words, {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 1 << 26,
    env: { AGW_STDLIB: resolve("stdlib") },
  });
  if (status === null) throw error ?? new Error(`agw ${words.join(" ")} was ended by a signal`);
  const moved = (text: string): string => text.replaceAll(resolve("stdlib"), standardFolder);
  return { status, output: moved(stdout), errors: moved(stderr) };
}
