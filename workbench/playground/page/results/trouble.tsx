// Why a command gave no answer, in agw's words. After a crash there is a button to try again, in a fresh worker.
import { CommandError } from "../agw/engine";
import type { Followed } from "../agw/follow";

export function isRefusal(error: Error): boolean {
  return error instanceof CommandError && !error.isFailure;
}

export function Trouble({ of }: { of: Followed<unknown> }) {
  const { error } = of.progress.value;
  if (!error) return null;
  if (isRefusal(error)) return <pre class="trouble">{error.message}</pre>;
  return (
    <p class="trouble" role="alert">
      {error.message} <button onClick={of.retry}>Try again</button>
    </p>
  );
}
