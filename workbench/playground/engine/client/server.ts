// A language server in a worker, and the watch on it.
import { Connection, type Launcher } from "./connection";
import type { Files, Server, ServerOptions } from "./interface";
import type { Notice } from "./messages";

/** The server gives itself five seconds for a request, but nothing in it bounds the time of a compilation. */
const mostSecondsOfWork = 30;

export class WorkerServer implements Server {
  private readonly connection: Connection;
  private watch: ReturnType<typeof setTimeout> | undefined;

  constructor(
    launcher: Launcher,
    private readonly options: ServerOptions,
  ) {
    this.connection = new Connection(launcher, (notice) => {
      this.hear(notice);
    });
    this.connection.send({ kind: "serve", arguments: options.arguments, files: options.files });
  }

  send(message: string): void {
    this.connection.send({ kind: "receive", message });
  }

  save(files: Files): void {
    this.connection.send({ kind: "save", files });
  }

  close(): void {
    clearTimeout(this.watch);
    this.connection.close();
  }

  private hear(notice: Notice): void {
    if (notice.kind === "message") {
      this.options.onMessage(notice.message);
    } else if (notice.kind === "state") {
      clearTimeout(this.watch);
      if (notice.state === "idle") return;
      this.watch = setTimeout(() => {
        this.fail(`the language server was stopped after ${String(mostSecondsOfWork)} seconds without an answer`);
      }, mostSecondsOfWork * 1000);
    } else if (notice.kind !== "outcome") {
      this.fail(notice.sentence);
    }
  }

  private fail(sentence: string): void {
    this.close();
    this.options.onFailure(sentence);
  }
}
