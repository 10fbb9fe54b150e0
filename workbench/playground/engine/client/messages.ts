// What passes between the page and a worker.
import type { Command, Failure, Files, Outcome } from "./interface";

export type Order =
  | { readonly kind: "start"; readonly module: WebAssembly.Module; readonly script: string }
  | { readonly kind: "run"; readonly command: Command }
  | { readonly kind: "serve"; readonly arguments: readonly string[]; readonly files: Files }
  | { readonly kind: "receive"; readonly message: string }
  | { readonly kind: "save"; readonly files: Files };

export type Notice =
  | { readonly kind: "state"; readonly state: "compiling" | "working" | "idle" }
  | { readonly kind: "outcome"; readonly outcome: Outcome }
  | { readonly kind: "message"; readonly message: string }
  /** After either of these, the worker is of no further use. */
  | { readonly kind: "failed"; readonly failure: Failure; readonly sentence: string }
  | { readonly kind: "unusable"; readonly sentence: string };

export function sentenceOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
