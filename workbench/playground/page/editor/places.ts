// Three ways to name a place in a text. An editor counts UTF-16 units from 0. agw counts bytes of UTF-8 from 0, or
// lines and characters from 1. The language servers count lines and UTF-16 units from 0.
import type { Text } from "@codemirror/state";
import type { Position } from "vscode-languageserver-protocol";

/** In an editor's units. */
export interface Range {
  readonly from: number;
  readonly to: number;
}

export function offsetOfPosition(text: Text, { line, character }: Position): number {
  if (line >= text.lines) return text.length;
  const { from, to } = text.line(line + 1);
  return Math.min(from + character, to);
}

/** agw composes accents before it counts characters, so `e` with a combining acute is one. */
export function offsetOfPlace(text: Text, line: number, column: number): number {
  if (line > text.lines) return text.length;
  const found = text.line(Math.max(1, line));
  let reached = 1;
  for (const letter of found.text.matchAll(/.\p{M}*/gsu)) {
    if (reached >= column) return found.from + letter.index;
    reached += Array.from(letter[0].normalize()).length;
  }
  return found.to;
}

const encoder = new TextEncoder();

/**
 * Gives a function from agw's offsets in `text` to an editor's. Most grammars read a text with its accents composed, and
 * count the bytes of that form. A grammar reads it as it is if its `tokens` are found there, each at its offset.
 */
export function offsetsOfBytes(
  text: string,
  tokens: readonly { text: string; offset: number }[],
): (byte: number) => number {
  const saved = encoder.encode(text);
  if (saved.length === text.length) return (byte) => Math.min(byte, text.length);
  const isAsSaved = tokens.every((token) =>
    encoder.encode(token.text).every((byte, at) => byte === saved[token.offset + at]),
  );

  const offsets: number[] = [];
  for (const letter of text.matchAll(isAsSaved ? /./gsu : /.\p{M}*/gsu)) {
    const bytes = encoder.encode(isAsSaved ? letter[0] : letter[0].normalize()).length;
    for (let byte = 0; byte < bytes; byte++) offsets.push(letter.index);
  }
  return (byte) => offsets[byte] ?? text.length;
}
