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

/** The pieces of a text, each with its offset in an editor, in the form that agw has counted. */
function* lettersOf(text: string, isComposed: boolean): Generator<{ counted: string; index: number }> {
  for (const letter of text.matchAll(isComposed ? /.\p{M}*/gsu : /./gsu)) {
    yield { counted: isComposed ? letter[0].normalize() : letter[0], index: letter.index };
  }
}

/** If agw has composed the accents before it counted characters, `e` with a combining acute is one. */
export function offsetOfPlace(text: Text, line: number, column: number, isComposed: boolean): number {
  if (line > text.lines) return text.length;
  const found = text.line(Math.max(1, line));
  let reached = 1;
  for (const { counted, index } of lettersOf(found.text, isComposed)) {
    if (reached >= column) return found.from + index;
    reached += Array.from(counted).length;
  }
  return found.to;
}

const encoder = new TextEncoder();

/** Gives a function from agw's offsets in `text` to an editor's. */
export function offsetsOfBytes(text: string, isComposed: boolean): (byte: number) => number {
  if (encoder.encode(text).length === text.length) return (byte) => Math.min(byte, text.length);
  const offsets: number[] = [];
  for (const { counted, index } of lettersOf(text, isComposed)) {
    const bytes = encoder.encode(counted).length;
    for (let byte = 0; byte < bytes; byte++) offsets.push(index);
  }
  return (byte) => offsets[byte] ?? text.length;
}
