// The standard streams of an instance.
import type { FileSystem, Stream } from "./emscripten";

/** Past this, a write fails as on a full disk, so that a runaway command cannot use up the browser's memory. */
const mostOutputBytes = 64 << 20;
/** EFBIG, as Emscripten numbers it. */
const fileTooLarge = 22;
const inputPath = "/input";

class Sink {
  private pieces: Uint8Array[] = [];
  private size = 0;

  constructor(system: FileSystem, descriptor: number) {
    const path = `/dev/sink${String(descriptor)}`;
    const device = system.makedev(64, descriptor);
    system.registerDevice(device, {
      write: (_stream, memory, offset, length) => {
        if (this.size + length > mostOutputBytes) throw new system.ErrnoError(fileTooLarge);
        this.pieces.push(new Uint8Array(memory.slice(offset, offset + length).buffer));
        this.size += length;
        return length;
      },
    });
    system.mkdev(path, device);
    system.open(path, "w");
  }

  /** All that has been written since the last call. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.size);
    let offset = 0;
    for (const piece of this.pieces) {
      bytes.set(piece, offset);
      offset += piece.length;
    }
    this.pieces = [];
    this.size = 0;
    return bytes;
  }
}

/** It must be made before any other file is open, to get the descriptors 0, 1 and 2. */
export class Streams {
  private input: Stream;
  readonly output: Sink;
  readonly errors: Sink;

  constructor(private readonly system: FileSystem) {
    this.input = this.openInput("");
    this.output = new Sink(system, 1);
    this.errors = new Sink(system, 2);
  }

  setInput(text: string): void {
    this.system.close(this.input);
    this.input = this.openInput(text);
  }

  private openInput(text: string): Stream {
    this.system.writeFile(inputPath, new TextEncoder().encode(text));
    return this.system.open(inputPath, "r");
  }
}
