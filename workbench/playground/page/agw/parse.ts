// The parse of the input, made again at each keystroke.
import { computed } from "@preact/signals";

import type { Attributes, Inspection } from "../../engine/client/answers";
import type { Command } from "../../engine/client/interface";
import { offsetsOfBytes } from "../editor/places";
import { input, viewMember } from "../work/current";
import type { ParseAnswer, SyntaxNode } from "./answers";
import { jsonOf, quickRunner } from "./engine";
import { follow } from "./follow";
import { commandOnInput, grammar, optionsForRejection, sizeLimits, timeLimit } from "./grammar";

export interface Parse extends ParseAnswer {
  /** The text that was parsed, which the editor may have left behind. */
  readonly text: string;
  /** Whether its places count the text with composed accents. */
  readonly isComposed: boolean;
  /** From the offsets in this parse to those of an editor. */
  readonly offsetOf: (byte: number) => number;
  readonly readingCount: number;
  /** The first of them. */
  readonly readings: readonly Attributes[];
  /** The chosen tree in preorder, or nothing if there is none. */
  readonly nodes: readonly SyntaxNode[];
}

const treeNumber = viewMember("tree");

/** The engine's `inspect` of the tree that is chosen. */
export function commandOnTree(options: readonly string[]): Command | undefined {
  return commandOnInput("inspect", [
    `--tree=${treeNumber.value}`,
    ...optionsForRejection(),
    timeLimit,
    ...sizeLimits(),
    ...options,
  ]);
}

export const parsing = follow<Parse>(() => {
  const command = commandOnTree(["--count", "--ambiguities"]);
  const text = input.value;
  if (!command) return undefined;
  return async (signal) => {
    const inspection = jsonOf(await quickRunner.run(command, { signal })) as Inspection;
    const { verdict, readings, reading_count: readingCount, nodes = [], violation_ends: ends = [] } = inspection;
    const answer = verdict as ParseAnswer;
    const violations = (answer.violations ?? []).map((violation, position) => ({ ...violation, ...ends[position] }));
    // Where conditions on whole trees have left only one, agw can still list the spans at which the others parted.
    const settled = answer.count === "1" && { ambiguities: [], more_ambiguities: 0 };
    const isComposed = inspection.is_plain_form ?? false;
    return {
      ...answer,
      ...settled,
      violations,
      text,
      isComposed,
      offsetOf: offsetsOfBytes(text, isComposed),
      readingCount,
      readings,
      nodes,
    };
  };
});

/** The latest parse, which is shown until the next is ready. */
export const parse = computed(() => parsing.progress.value.answer);

/** That parse if it is of the present grammar and text, so that its places can be marked in the editor. */
export const currentParse = computed(() =>
  grammar.value && parse.value?.text === input.value ? parse.value : undefined,
);
