// The script of a worker. It holds one instance, which runs commands or is one language server.
import { instantiate } from "./emscripten";
import { Instance } from "./instance";
import { type Notice, type Order, sentenceOf } from "./messages";

const scope = globalThis as unknown as {
  postMessage(notice: Notice): void;
  onmessage: ((event: MessageEvent<Order>) => void) | null;
};

let instance: Instance | undefined;
/** The orders that have come before the instance was ready. */
const early: Order[] = [];
let isCatchingUp = false;

function tellState(state: "compiling" | "working" | "idle"): void {
  scope.postMessage({ kind: "state", state });
}

/** Browsers differ in what they throw when their stack runs out. */
function failureOf(error: unknown): Notice {
  const cause = sentenceOf(error);
  return /call stack|too much recursion|stack overflow/i.test(cause)
    ? {
        kind: "failed",
        failure: "stack",
        sentence: "the grammar or the input nests too deeply for this browser; the installed agw has more room",
      }
    : { kind: "failed", failure: "crash", sentence: `agw has stopped unexpectedly: ${cause}` };
}

function withInstance(work: (ready: Instance) => void): void {
  if (instance === undefined) return;
  tellState("working");
  try {
    work(instance);
    tellState("idle");
  } catch (error) {
    instance = undefined;
    scope.postMessage(failureOf(error));
  }
}

/** In a task of its own, so that the edits which have piled up are received first, and analysed as one. */
function catchUpSoon(): void {
  if (isCatchingUp) return;
  isCatchingUp = true;
  setTimeout(() => {
    isCatchingUp = false;
    withInstance((server) => {
      const { messages, hasMoreWork } = server.catchUp();
      for (const message of messages) scope.postMessage({ kind: "message", message });
      if (hasMoreWork) catchUpSoon();
    });
  });
}

function obey(ready: Instance, order: Order): void {
  if (order.kind === "run") {
    scope.postMessage({ kind: "outcome", outcome: ready.run(order.command) });
  } else if (order.kind === "serve") {
    const { status, errors } = ready.serve(order);
    if (status === 0) return;
    instance = undefined;
    scope.postMessage({ kind: "unusable", sentence: errors.trim() });
  } else {
    if (order.kind === "receive") ready.receive(order.message);
    if (order.kind === "save") ready.save(order.files);
    catchUpSoon();
  }
}

function take(order: Order): void {
  withInstance((ready) => {
    obey(ready, order);
  });
}

async function start(module: WebAssembly.Module, script: string): Promise<void> {
  try {
    const noteCompiling = (isCompiling: boolean): void => {
      tellState(isCompiling ? "compiling" : "working");
    };
    instance = new Instance(await instantiate(script, module, noteCompiling));
    early.splice(0).forEach(take);
  } catch (error) {
    scope.postMessage({ kind: "unusable", sentence: `agw cannot be started: ${sentenceOf(error)}` });
  }
}

scope.onmessage = ({ data: order }) => {
  if (order.kind === "start") {
    void start(order.module, order.script);
  } else if (instance === undefined) {
    early.push(order);
  } else {
    take(order);
  }
};
