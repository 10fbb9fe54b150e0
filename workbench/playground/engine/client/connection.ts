// The page's end of one worker. Orders may be sent at once, and nothing is heard after `close`.
import { type Notice, type Order, sentenceOf } from "./messages";

export interface Launcher {
  startWorker(): Worker;
  module(): Promise<WebAssembly.Module>;
  /** The URL of `agw.mjs`. */
  readonly script: string;
}

export class Connection {
  private readonly worker: Worker;
  private isClosed = false;

  constructor(launcher: Launcher, listener: (notice: Notice) => void) {
    const hear = (notice: Notice): void => {
      if (!this.isClosed) listener(notice);
    };
    const giveUp = (cause: string): void => {
      hear({ kind: "unusable", sentence: `agw cannot be loaded: ${cause}` });
    };
    this.worker = launcher.startWorker();
    this.worker.onmessage = (event: MessageEvent<Notice>) => {
      hear(event.data);
    };
    this.worker.onerror = (event) => {
      giveUp(event.message || "its worker does not start");
    };
    launcher
      .module()
      .then((module) => {
        this.send({ kind: "start", module, script: launcher.script });
      })
      .catch((error: unknown) => {
        giveUp(sentenceOf(error));
      });
  }

  send(order: Order): void {
    if (!this.isClosed) this.worker.postMessage(order);
  }

  close(): void {
    this.isClosed = true;
    this.worker.terminate();
  }
}
