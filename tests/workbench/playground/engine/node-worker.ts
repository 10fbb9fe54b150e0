// Lets the engine's worker script run in a thread of Node, whose names for the same things differ.
import { parentPort } from "node:worker_threads";

import "../../../../workbench/playground/engine/client/worker";

const scope = globalThis as unknown as {
  postMessage: (notice: unknown) => void;
  onmessage: (event: { data: unknown }) => void;
};
scope.postMessage = (notice) => parentPort?.postMessage(notice);
parentPort?.on("message", (data: unknown) => {
  scope.onmessage({ data });
});
