// The editor of the grammar. It shows one file at a time, and keeps the cursor and the history of each.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { formatKeymap, jumpToDefinitionKeymap } from "@codemirror/lsp-client";
import { highlightSelectionMatches } from "@codemirror/search";
import { Compartment, EditorState, type Extension, type StateEffect } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { computed } from "@preact/signals";
import type { Diagnostic } from "vscode-languageserver-protocol";

import { edit, files, main, show, shownFile } from "../work/current";
import { agLanguage } from "./ag_language";
import { editorBasics } from "./basics";
import { type Connection, uriOf } from "./connection";
import { messageText, problems, serverFailure, startGrammarServer } from "./grammar_service";
import { offsetOfPlace, offsetOfPosition } from "./places";
import { wantedPlace } from "./pointing";
import { whenever } from "./whenever";

const pauseMilliseconds = 200;
const plugin = new Compartment();
const isGrammar = (path: string) => path.endsWith(".ag");

/** The server is started again when this changes: when a file is added, removed or made the main one. */
const layout = computed(() => JSON.stringify([main.value, Object.keys(files.value)]));

class GrammarEditor {
  readonly view: EditorView;
  private path = "";
  private readonly parked = new Map<string, { state: EditorState; scroll: StateEffect<unknown> }>();
  private connection: Connection | undefined;
  private timer: number | undefined;

  constructor(parent: HTMLElement) {
    this.view = new EditorView({ parent });
  }

  private extensionsFor(path: string): Extension {
    return [
      editorBasics("Grammar"),
      lineNumbers(),
      lintGutter(),
      highlightActiveLineGutter(),
      highlightSelectionMatches(),
      isGrammar(path)
        ? [agLanguage, closeBrackets(), EditorView.lineWrapping, EditorState.tabSize.of(2)]
        : EditorState.tabSize.of(16),
      keymap.of([...closeBracketsKeymap, ...formatKeymap, ...jumpToDefinitionKeymap]),
      // The list of problems can open under the cursor at any keystroke.
      EditorView.scrollMargins.of(() => ({ bottom: 120 })),
      plugin.of([]),
      EditorView.updateListener.of((update) => {
        if (!update.docChanged) return;
        edit({ files: { ...files.peek(), [path]: update.state.doc.toString() } });
        clearTimeout(this.timer);
        this.timer = window.setTimeout(() => this.tellServer(), pauseMilliseconds);
      }),
    ];
  }

  /** A server that has failed gets another try at each edit. */
  private tellServer(): void {
    if (serverFailure.peek() !== undefined) this.restartServer();
    else if (isGrammar(this.path)) this.connection?.client.sync();
    else this.connection?.server.save(files.peek());
  }

  private attachServer(): void {
    const isServed = this.connection && isGrammar(this.path);
    this.view.dispatch({
      effects: plugin.reconfigure((isServed && this.connection?.client.plugin(uriOf(this.path))) || []),
    });
  }

  restartServer(): void {
    this.connection?.close();
    this.connection = startGrammarServer((path) => {
      if (!(path in files.peek())) return null;
      show({ file: path });
      this.turnTo(path);
      return this.view;
    });
    this.attachServer();
  }

  turnTo(path: string): void {
    if (path === this.path) return;
    if (serverFailure.peek() === undefined) this.tellServer();
    this.view.dispatch({ effects: plugin.reconfigure([]) });
    this.parked.set(this.path, { state: this.view.state, scroll: this.view.scrollSnapshot() });

    const doc = files.peek()[path] ?? "";
    const parked = this.parked.get(path);
    const isSame = parked?.state.doc.toString() === doc;
    this.path = path;
    this.view.setState(isSame ? parked.state : EditorState.create({ doc, extensions: this.extensionsFor(path) }));
    this.view.dispatch({ effects: isSame ? parked.scroll : EditorView.scrollIntoView(0) });
    this.attachServer();
  }

  underline(found: readonly Diagnostic[]): void {
    const { doc } = this.view.state;
    const diagnostics = found.map((problem) => ({
      from: offsetOfPosition(doc, problem.range.start),
      to: offsetOfPosition(doc, problem.range.end),
      severity: problem.severity === 1 ? ("error" as const) : ("warning" as const),
      message: messageText(problem),
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  destroy(): void {
    clearTimeout(this.timer);
    this.connection?.close();
    this.view.destroy();
  }
}

/** Gives the function that removes it. */
export function mountGrammarEditor(parent: HTMLElement): () => void {
  const editor = new GrammarEditor(parent);
  const stops = [
    whenever(
      () => shownFile.value,
      (path) => editor.turnTo(path),
    ),
    whenever(
      () => layout.value,
      () => editor.restartServer(),
    ),
    whenever(
      () => [shownFile.value, problems.value] as const,
      ([path, found]) => {
        editor.turnTo(path);
        editor.underline(found.get(path) ?? []);
      },
    ),
    whenever(
      () => wantedPlace.value,
      (place) => {
        if (!place) return;
        wantedPlace.value = undefined;
        editor.turnTo(place.file);
        const anchor = offsetOfPlace(editor.view.state.doc, place.line, place.column, true);
        editor.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
        // The editor may be behind the settings until the page has been drawn again.
        requestAnimationFrame(() => editor.view.focus());
      },
    ),
  ];
  return () => {
    for (const stop of stops) stop();
    editor.destroy();
  };
}
