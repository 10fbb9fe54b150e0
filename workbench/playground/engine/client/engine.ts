// The entry to the client: compiles the module once, and hands it to each worker.
import type { Launcher } from "./connection";
import type { Engine, EngineOptions } from "./interface";
import { WorkerRunner } from "./runner";
import { WorkerServer } from "./server";

async function fetchModule(url: URL): Promise<WebAssembly.Module> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answers ${String(response.status)} for ${url.pathname}`);
  // A browser compiles during the download only if the server knows this type of file.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

/** Starts to fetch the module at once. If that fails, the next worker tries again. */
export function createEngine({ folder, startWorker, compile }: EngineOptions): Engine {
  let compiled: Promise<WebAssembly.Module> | undefined;
  const module = (): Promise<WebAssembly.Module> => {
    if (compiled === undefined) {
      compiled = compile?.() ?? fetchModule(new URL("agw.wasm", folder));
      compiled.catch(() => (compiled = undefined));
    }
    return compiled;
  };
  void module();

  const launcher: Launcher = { startWorker, module, script: new URL("agw.mjs", folder).href };
  return {
    runner: () => new WorkerRunner(launcher),
    server: (options) => new WorkerServer(launcher, options),
  };
}
