// The language server for the work's `.ag` files, and the problems that it has found.
import { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { signal } from "@preact/signals";
import type { Diagnostic } from "vscode-languageserver-protocol";

import { files, main } from "../work/current";
import { Connection, pathOf, uriOf } from "./connection";

/** By the paths of their files. */
export const problems = signal<ReadonlyMap<string, readonly Diagnostic[]>>(new Map());

/** Why the server has stopped, until it is started again. */
export const serverFailure = signal<string | undefined>(undefined);

/** The main file is always open, since the server checks a module as a part of the open grammars that import it. */
export function startGrammarServer(display: (path: string) => EditorView | null): Connection {
  problems.value = new Map();
  serverFailure.value = undefined;
  const connection = new Connection({
    arguments: [],
    files: files.peek(),
    display: (uri) => display(pathOf(uri)),
    onDiagnostics({ uri, diagnostics }) {
      problems.value = new Map(problems.peek()).set(pathOf(uri), diagnostics);
    },
    onFailure(sentence) {
      problems.value = new Map();
      serverFailure.value = sentence;
    },
  });
  connection.open(uriOf(main.peek()), Text.of((files.peek()[main.peek()] ?? "").split("\n")));
  return connection;
}

export function messageText({ message }: Diagnostic): string {
  return typeof message === "string" ? message : message.value;
}
