// The examples that the build has taken from samples/. Their list is in the script, and each is fetched when it is opened.
import { readWork, type Work } from "./work";

export interface Example {
  readonly id: string;
  readonly group: string;
  readonly title: string;
  readonly summary: string;
}

/** Filled in by tools/bundle.ts. The page opens on the first. */
declare const EXAMPLES: readonly [Example, ...Example[]];
export const examples = EXAMPLES;

export async function fetchExample(example: Example): Promise<Work> {
  const response = await fetch(`examples/${example.id}.json`);
  if (!response.ok) throw new Error(`the server answers with status ${response.status}.`);
  return readWork(await response.json());
}
