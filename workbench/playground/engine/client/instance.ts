// One instance of the module, called in the thread that it runs in. If a call throws, the instance is spoilt.
import type { Exports } from "./emscripten";
import type { Command, Files, Outcome } from "./interface";
import { Streams } from "./streams";
import { PathError, WorkFolder } from "./work-folder";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export class Instance {
  private readonly streams: Streams;
  private readonly folder: WorkFolder;

  constructor(private readonly agw: Exports) {
    this.streams = new Streams(agw.FS);
    this.folder = new WorkFolder(agw.FS);
    agw._agw_start();
  }

  run(command: Command): Outcome {
    return this.call(command, () => this.agw._agw_run());
  }

  /** The arguments are those after `serve`. If the status is 0, the methods below may be called. */
  serve(command: Command): Outcome {
    return this.call(command, () => this.agw._agw_serve());
  }

  save(files: Files): void {
    this.folder.hold(files);
  }

  /** The message waits for `catchUp`. */
  receive(message: string): void {
    this.streams.setInput(message);
    this.agw._agw_receive();
  }

  /** Handles what has been received, and does one piece of background work. */
  catchUp(): { messages: string[]; hasMoreWork: boolean } {
    const hasMoreWork = this.agw._agw_catch_up() !== 0;
    return { messages: bodiesOf(this.streams.output.take()), hasMoreWork };
  }

  private call(command: Command, start: () => number): Outcome {
    try {
      if (this.folder.hold(command.files)) this.agw._agw_forget();
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      return { status: 2, output: "", errors: `agw: error: ${error.message}\n`, written: {} };
    }
    this.agw.FS.writeFile("/arguments", new TextEncoder().encode(JSON.stringify(command.arguments)));
    this.streams.setInput(command.input ?? "");
    const status = start();
    return {
      status,
      output: decoder.decode(this.streams.output.take()),
      errors: decoder.decode(this.streams.errors.take()),
      written: this.folder.written(),
    };
  }
}

/** Each message has the one header `Content-Length: N`. */
function bodiesOf(bytes: Uint8Array): string[] {
  const bodies: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const endOfHeader = bytes.indexOf("\r".charCodeAt(0), start);
    const length = Number(decoder.decode(bytes.subarray(start + "Content-Length: ".length, endOfHeader)));
    const body = endOfHeader + "\r\n\r\n".length;
    bodies.push(decoder.decode(bytes.subarray(body, body + length)));
    start = body + length;
  }
  return bodies;
}
