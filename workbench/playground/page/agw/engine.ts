// The page's one engine, which starts to download at once, and the two workers that run its commands.
import { createEngine } from "../../engine/client/engine";
import type { Outcome } from "../../engine/client/interface";

export const engine = createEngine({
  folder: new URL("engine/", document.baseURI).href,
  startWorker: () => new Worker(new URL("engine_worker.js", document.baseURI), { type: "module" }),
});

/** Follows the keystrokes. A parse must never wait, so it does other work only behind a dialog. */
export const quickRunner = engine.runner();

/** Runs what the other views ask for. */
export const slowRunner = engine.runner();

/** An error in agw's own words. `isFailure` if the command did not end by itself, so another try may do better. */
export class CommandError extends Error {
  readonly isFailure: boolean;

  constructor(outcome: Outcome) {
    super(outcome.errors.trimEnd().replace(/^agw: error: (.)/, (_prefix, first: string) => first.toUpperCase()));
    this.isFailure = outcome.failure !== undefined;
  }
}

/** A rejected input or a failed test has a status too, but its output is still an answer. */
export function outputOf(outcome: Outcome): string {
  if (outcome.failure || outcome.output === "") throw new CommandError(outcome);
  return outcome.output;
}

/** The caller states the shape, from answers.ts. */
export function jsonOf(outcome: Outcome): unknown {
  return JSON.parse(outputOf(outcome));
}
