// The editor of the input, with the errors of its parse, its colours, and the text that a view has marked.
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import type { Text } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";

import type { Extent } from "../agw/answers";
import { currentParse, parse as latestParse, type Parse } from "../agw/parse";
import { reportsOf } from "../results/reports";
import { edit, input } from "../work/current";
import { editorBasics } from "./basics";
import { guessedColours } from "./input_colours";
import { InputService } from "./input_service";
import { markLayer } from "./marks";
import { offsetOfPlace, type Range } from "./places";
import { markedRange } from "./pointing";
import { whenever } from "./whenever";

const marked = markLayer();
const guessed = markLayer();

let open: EditorView | undefined;

/** As an edit, so that it can be undone. */
export function replaceInput(text: string): void {
  open?.dispatch({ changes: { from: 0, to: open.state.doc.length, insert: text } });
}

export function markInput(place: Extent): void {
  if (open) markedRange.value = rangeOf(open.state.doc, place);
}

export function inputAt(place: Extent): string {
  const range = open && rangeOf(open.state.doc, place);
  return (range && open?.state.sliceDoc(range.from, range.to)) ?? "";
}

function rangeOf(text: Text, { line, column, end_line, end_column }: Extent): Range {
  const isComposed = latestParse.peek()?.isComposed ?? false;
  const from = offsetOfPlace(text, line, column, isComposed);
  return { from, to: Math.max(from, offsetOfPlace(text, end_line, end_column, isComposed)) };
}

function diagnosticsOf(parse: Parse, text: Text): Diagnostic[] {
  return reportsOf(parse)
    .shown.filter((report) => report.file === undefined)
    .map((report) => ({ ...rangeOf(text, report), severity: report.severity, message: report.message }));
}

/** Gives the function that removes it. */
export function mountInputEditor(parent: HTMLElement): () => void {
  const service = new InputService();
  const view = new EditorView({
    parent,
    doc: input.peek(),
    extensions: [
      editorBasics("Input"),
      EditorView.lineWrapping,
      placeholder("Type a text to parse"),
      service.extension,
      guessed.extension,
      marked.extension,
      EditorView.updateListener.of((update) => {
        if (!update.docChanged) return;
        markedRange.value = undefined;
        edit({ input: update.state.doc.toString() });
      }),
    ],
  });
  open = view;
  markedRange.value = undefined;

  const stops = [
    service.serve(view),
    whenever(
      () => currentParse.value,
      (parse) => {
        view.dispatch(setDiagnostics(view.state, parse ? diagnosticsOf(parse, view.state.doc) : []));
        if (parse) guessed.set(view, guessedColours(parse));
      },
    ),
    whenever(
      () => markedRange.value,
      (range) => {
        marked.set(view, range ? [{ ...range, class: "marked" }] : []);
        if (range && range.from <= view.state.doc.length)
          view.dispatch({ effects: EditorView.scrollIntoView(range.from) });
      },
    ),
  ];
  return () => {
    for (const stop of stops) stop();
    view.destroy();
  };
}
