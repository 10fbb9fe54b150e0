// Keeps an answer up to date with its question. A new question cancels the work on the old one.
import { effect, type ReadonlySignal, signal, untracked } from "@preact/signals";

import { opening } from "../work/current";

/** While the next answer is on its way, the last one stays, so that the page does not flicker. */
export interface Progress<Answer> {
  readonly answer?: Answer | undefined;
  readonly error?: Error | undefined;
  readonly isBusy: boolean;
}

export interface Followed<Answer> {
  readonly progress: ReadonlySignal<Progress<Answer>>;
  readonly retry: () => void;
}

type Job<Answer> = (signal: AbortSignal) => Promise<Answer>;

/**
 * `plan` is called again whenever a signal that it has read changes. It gives the job that finds the answer, or nothing if
 * none is wanted now. The job starts once the signals have been still for the pause.
 */
export function follow<Answer>(plan: () => Job<Answer> | undefined, pauseMilliseconds = 0): Followed<Answer> {
  const progress = signal<Progress<Answer>>({ isBusy: false });
  const attempts = signal(0);
  let followed = { opening: 0, attempts: 0 };

  async function finish(job: Job<Answer>, cancelled: AbortSignal) {
    try {
      const answer = await job(cancelled);
      if (!cancelled.aborted) progress.value = { answer, isBusy: false };
    } catch (error) {
      if (cancelled.aborted) return;
      progress.value = { error: error instanceof Error ? error : new Error(String(error)), isBusy: false };
    }
  }

  effect(() => {
    const isNewWork = followed.opening !== opening.value;
    const startsAtOnce = isNewWork || followed.attempts !== attempts.value || pauseMilliseconds === 0;
    followed = { opening: opening.value, attempts: attempts.value };
    const job = opening.value > 0 ? plan() : undefined;
    progress.value = { ...(!isNewWork && progress.peek()), isBusy: job !== undefined };
    if (!job) return;

    const controller = new AbortController();
    const start = () => void finish(job, controller.signal);
    const timer = startsAtOnce ? undefined : setTimeout(start, pauseMilliseconds);
    if (startsAtOnce) untracked(start);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  });

  return { progress, retry: () => attempts.value++ };
}
