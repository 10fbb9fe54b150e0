// What a page can ask of agw as WebAssembly. `engine.ts` implements it, and `answers.ts` has the commands that
// only the engine has.

/** Texts by their relative paths, such as `english.ag` and `modules/case.ag`. The `std` modules are built in. */
export type Files = Readonly<Record<string, string>>;

/** The folder that holds the files. It is the current one, and a server knows `a.ag` as `file:///work/a.ag`. */
export const workFolder = "/work";
/** The folder of the `std` modules, to which a server's answers can point. */
export const standardFolder = "/stdlib";

export interface Command {
  /** What follows `agw`, such as `["parse", "calc.ag", "--json"]`. */
  readonly arguments: readonly string[];
  /** All the files that the command sees. A compiled grammar is kept while none of them changes. */
  readonly files: Files;
  /** Standard input. */
  readonly input?: string;
}

export interface Outcome {
  /** As the program's: 0 fine, 1 rejected, 2 a wrong call or grammar, 3 a limit. */
  readonly status: number;
  readonly output: string;
  /** Standard error. */
  readonly errors: string;
  /** The files that the command made or changed. The next command does not see them. */
  readonly written: Files;
  /**
   * Set if the command did not end by itself. The status is then 3, `errors` has a sentence for the user, and the
   * next command gets a fresh instance.
   */
  readonly failure?: Failure;
}

/** `stack`: the browser's stack ran out. `time`: `RunOptions.seconds` passed. `crash`: any other trap. */
export type Failure = "stack" | "time" | "crash";

export interface RunOptions {
  /** Rejects the promise at once with the signal's reason. A command that then runs on for long is ended. */
  readonly signal?: AbortSignal;
  /** The command is ended this long after its start, whatever it is doing. The default is 30. */
  readonly seconds?: number;
}

/** Runs commands one at a time, in the order of the calls, in a worker of its own. */
export interface Runner {
  /** It rejects only if the signal aborts, the runner is closed, or the module cannot be loaded. */
  run(command: Command, options?: RunOptions): Promise<Outcome>;
  close(): void;
}

export interface ServerOptions {
  /** What follows `agw serve`: nothing for `.ag` files, or a grammar with `--set`, `--off` and `--start`. */
  readonly arguments: readonly string[];
  /** The saved files. Texts that are opened through the protocol hide them. */
  readonly files: Files;
  /** Gets each message of the Language Server Protocol, as JSON with no header. */
  readonly onMessage: (message: string) => void;
  /** The server has trapped, hung or refused its arguments, and is closed. Start another. */
  readonly onFailure: (sentence: string) => void;
}

/** A language server in a worker of its own. Messages may be sent at once. */
export interface Server {
  send(message: string): void;
  /** Replaces the saved files. A server for a grammar's language reads the grammar again if it has changed. */
  save(files: Files): void;
  close(): void;
}

export interface Engine {
  runner(): Runner;
  server(options: ServerOptions): Server;
}

export interface EngineOptions {
  /** The absolute URL, with a final slash, of the folder that holds `agw.mjs` and `agw.wasm`. */
  readonly folder: string;
  /** Starts `worker.ts` as a module worker. */
  readonly startWorker: () => Worker;
  /** Takes the place of fetching `agw.wasm`, as under Node. */
  readonly compile?: () => Promise<WebAssembly.Module>;
}
