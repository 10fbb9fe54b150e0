// The part of `agw.mjs` that the client uses. `native/exports.cpp` says what its functions do.

export interface FileSystem {
  mkdir(path: string): void;
  mkdirTree(path: string): void;
  rmdir(path: string): void;
  chdir(path: string): void;
  readdir(path: string): string[];
  stat(path: string): { ino: number; mode: number };
  isDir(mode: number): boolean;
  readFile(path: string): Uint8Array;
  writeFile(path: string, bytes: Uint8Array): void;
  unlink(path: string): void;
  /** It takes the lowest free descriptor. */
  open(path: string, flags: "r" | "w"): Stream;
  close(stream: Stream): void;
  makedev(major: number, minor: number): number;
  mkdev(path: string, device: number): void;
  registerDevice(
    device: number,
    operations: { write(stream: Stream, memory: Int8Array, offset: number, length: number): number },
  ): void;
  ErrnoError: new (code: number) => Error;
}

export interface Stream {
  readonly fd: number;
}

export interface Exports {
  readonly FS: FileSystem;
  _agw_start(): void;
  _agw_run(): number;
  _agw_forget(): void;
  _agw_serve(): number;
  _agw_receive(): void;
  _agw_catch_up(): number;
}

interface Settings {
  noFSInit: true;
  noteCompiling(isCompiling: boolean): void;
  instantiateWasm(imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void;
}

/** `script` is the URL of `agw.mjs`. The instance has no standard streams yet. */
export async function instantiate(
  script: string,
  module: WebAssembly.Module,
  noteCompiling: (isCompiling: boolean) => void,
): Promise<Exports> {
  const { default: start } = (await import(/* @vite-ignore */ script)) as {
    default: (settings: Settings) => Promise<Exports>;
  };
  return new Promise((resolve, reject) => {
    start({
      noFSInit: true,
      noteCompiling,
      instantiateWasm: (imports, done) => void WebAssembly.instantiate(module, imports).then(done, reject),
    }).then(resolve, reject);
  });
}
