// Lets an editor follow signals. It cannot be changed during its own update, which is when many of them change.
import { effect } from "@preact/signals";

/** Calls `apply` a moment after each change to the signals that `read` uses. Gives the function that stops it. */
export function whenever<Value>(read: () => Value, apply: (value: Value) => void): () => void {
  return effect(() => {
    const value = read();
    let isLatest = true;
    queueMicrotask(() => {
      if (isLatest) apply(value);
    });
    return () => {
      isLatest = false;
    };
  });
}
