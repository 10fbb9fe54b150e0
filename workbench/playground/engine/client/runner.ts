// Runs commands in a worker, and replaces the worker when one traps, takes too long or is no longer wanted.
//
// Without shared memory, the only way to stop a running command is to end its worker, which loses the compiled
// grammars. So an unwanted command may run on for as long as it would take to compile them again.
import { Connection, type Launcher } from "./connection";
import type { Command, Failure, Files, Outcome, RunOptions, Runner } from "./interface";
import type { Notice } from "./messages";

const usualSeconds = 30;
const leastGraceMilliseconds = 150;
const mostGraceMilliseconds = 2000;

type Timer = ReturnType<typeof setTimeout>;

interface Job {
  readonly command: Command;
  readonly seconds: number;
  readonly resolve: (outcome: Outcome) => void;
  readonly reject: (reason: unknown) => void;
  /** When it was aborted or, if that came later, when its compilation ended. */
  unwantedSince?: number;
}

export class WorkerRunner implements Runner {
  private connection: Connection | undefined;
  private waiting: Job[] = [];
  private running: Job | undefined;
  private hasStarted = false;
  /** Set while the worker compiles a grammar. */
  private compilingSince: number | undefined;
  private millisecondsToCompile = 0;
  private deadline: Timer | undefined;
  private grace: Timer | undefined;
  private isClosed = false;

  constructor(private readonly launcher: Launcher) {}

  run(command: Command, { signal, seconds = usualSeconds }: RunOptions = {}): Promise<Outcome> {
    let abort = (): void => undefined;
    return new Promise<Outcome>((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.isClosed) throw new Error("the runner is closed");
      const job: Job = { command, seconds, resolve, reject };
      abort = () => {
        job.reject(signal?.reason);
        job.unwantedSince = performance.now();
        this.waiting = this.waiting.filter((other) => other !== job);
        this.advance();
      };
      signal?.addEventListener("abort", abort);
      this.waiting.push(job);
      this.advance();
    }).finally(() => signal?.removeEventListener("abort", abort));
  }

  close(): void {
    this.isClosed = true;
    for (const job of [this.running, ...this.waiting.splice(0)]) job?.reject(new Error("the runner is closed"));
    this.dropWorker();
  }

  private advance(): void {
    clearTimeout(this.grace);
    if (this.running !== undefined) {
      this.planEndOf(this.running);
      return;
    }
    this.running = this.waiting.shift();
    if (this.running === undefined) return;
    if (this.connection === undefined) {
      this.connection = new Connection(this.launcher, (notice) => {
        this.hear(notice);
      });
      this.hasStarted = false;
    }
    this.connection.send({ kind: "run", command: this.running.command });
  }

  private planEndOf({ command, unwantedSince }: Job): void {
    if (unwantedSince === undefined) return;
    const next = this.waiting[0];
    const isReusable = next === undefined || areEqual(next.command.files, command.files);
    if (!this.hasStarted || (isReusable && this.compilingSince !== undefined)) return;
    const worth = isReusable ? Math.min(this.millisecondsToCompile, mostGraceMilliseconds) : 0;
    const end = unwantedSince + Math.max(worth, leastGraceMilliseconds);
    this.grace = setTimeout(() => {
      this.dropWorker();
    }, end - performance.now());
  }

  private hear(notice: Notice): void {
    if (notice.kind === "state") {
      if (notice.state !== "idle") this.noteWork(notice.state === "compiling");
    } else if (notice.kind === "outcome") {
      this.running?.resolve(notice.outcome);
      this.endJob();
    } else if (notice.kind === "failed") {
      this.fail(notice.failure, notice.sentence);
    } else if (notice.kind === "unusable") {
      this.running?.reject(new Error(notice.sentence));
      this.dropWorker();
    }
  }

  private noteWork(isCompiling: boolean): void {
    const job = this.running;
    if (job === undefined) return;
    const now = performance.now();
    this.hasStarted = true;
    this.deadline ??= setTimeout(() => {
      this.fail("time", `the command was stopped after ${String(job.seconds)} seconds`);
    }, job.seconds * 1000);
    if (!isCompiling && this.compilingSince !== undefined) {
      this.millisecondsToCompile = now - this.compilingSince;
      if (job.unwantedSince !== undefined) job.unwantedSince = now;
    }
    this.compilingSince = isCompiling ? now : undefined;
    this.advance();
  }

  private fail(failure: Failure, sentence: string): void {
    this.running?.resolve({ status: 3, output: "", errors: `agw: error: ${sentence}\n`, written: {}, failure });
    this.dropWorker();
  }

  private dropWorker(): void {
    this.connection?.close();
    this.connection = undefined;
    this.endJob();
  }

  private endJob(): void {
    clearTimeout(this.deadline);
    this.deadline = this.running = this.compilingSince = undefined;
    this.advance();
  }
}

function areEqual(left: Files, right: Files): boolean {
  const paths = Object.keys(left);
  return paths.length === Object.keys(right).length && paths.every((path) => left[path] === right[path]);
}
