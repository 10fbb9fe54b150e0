// The work's grammar, compiled as it is typed, and the commands that are run with it.
import { computed } from "@preact/signals";

import type { Description } from "../../engine/client/answers";
import type { Command, Files } from "../../engine/client/interface";
import { files, input, main, member } from "../work/current";
import { jsonOf, quickRunner } from "./engine";
import { follow } from "./follow";

export interface Grammar {
  readonly files: Files;
  readonly main: string;
  readonly description: Description;
}

export const compilation = follow<Grammar>(() => {
  const source = { files: files.value, main: main.value };
  return async (signal) => {
    const outcome = await quickRunner.run({ arguments: ["describe", source.main], files: source.files }, { signal });
    return { ...source, description: jsonOf(outcome) as Description };
  };
}, 120);

/** Nothing while the grammar has errors, or has changed since it was compiled. */
export const grammar = computed(() => {
  const { answer } = compilation.progress.value;
  return answer?.files === files.value && answer.main === main.value ? answer : undefined;
});

const [start, off, set] = [member("start"), member("off"), member("set")];

/** Settings for what the grammar does not declare are left out, but kept: the name may be half typed. */
export function settingsFor({ starts, principles, parameters }: Description): string[] {
  return [
    ...starts.filter((symbol) => symbol === start.value).map((symbol) => `--start=${symbol}`),
    ...principles.filter(({ name }) => off.value.includes(name)).map(({ name }) => `--off=${name}`),
    ...set.value
      .filter(([name]) => parameters.some((parameter) => parameter.name === name))
      .map(([name, literal]) => `--set=${name}=${literal}`),
  ];
}

/** agw's own limits end a command and keep its worker. Memory also bounds the answer, which the page has to read. */
export function sizeLimits(megabytes = 256): string[] {
  return [`--max-memory=${megabytes}`, "--max-input-bytes=100000"];
}

export const timeLimit = "--max-seconds=5";

/** What follows the name of a command. The input is no file, so `load` must be told where the work's files are. */
export function argumentsFor({ main, description }: Grammar): string[] {
  return [main, "--include=.", ...settingsFor(description)];
}

/** `agw NAME` on the grammar and the input, with the work's settings. Nothing if there is no sound grammar. */
export function commandOnInput(name: string, options: readonly string[]): Command | undefined {
  const sound = grammar.value;
  if (!sound) return undefined;
  const words = [name, ...argumentsFor(sound), ...options];
  return { arguments: words, files: sound.files, input: input.value };
}

/**
 * How a rejected input still gets a tree. Under principles that is the nearest analysis, whose violations tell why it is
 * starred. Other grammars also mend their input, which marks every error.
 */
export function optionsForRejection(): string[] {
  return grammar.value?.description.principles.length ? ["--why"] : ["--why", "--recover"];
}
