// Gives the input's editor the server for the grammar's own language: its colours, hover and completion.
import { autocompletion } from "@codemirror/autocomplete";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { computed, effect } from "@preact/signals";

import { argumentsFor, type Grammar, grammar } from "../agw/grammar";
import { Connection, uriOf } from "./connection";
import { servedColours } from "./input_colours";
import { markLayer } from "./marks";

/** No file of a work begins with a dot. */
const uri = uriOf(".input");

/** The server waits for a pause in the typing, so that it leaves the processor to the parse. */
const pauseMilliseconds = 300;

const colours = markLayer();
const plugin = new Compartment();

export class InputService {
  readonly extension: Extension = [
    // A list that opened by itself would take the Enter at the end of a line.
    autocompletion({ activateOnTyping: false }),
    colours.extension,
    plugin.of([]),
    EditorView.updateListener.of((update) => {
      if (update.docChanged) this.refreshSoon(update.view);
    }),
  ];
  private running: { connection: Connection; arguments: string; grammar: Grammar } | undefined;
  private timer: number | undefined;

  private readonly wanted = computed(() => {
    const sound = grammar.value;
    if (!sound || sound.description.starts.length === 0) return undefined;
    return { grammar: sound, arguments: [...argumentsFor(sound), "--max-seconds=2"] };
  });

  /** Gives the function that stops it. */
  serve(view: EditorView): () => void {
    const stopFollowing = effect(() => {
      if (this.wanted.value) this.refreshSoon(view);
    });
    return () => {
      stopFollowing();
      clearTimeout(this.timer);
      this.running?.connection.close();
    };
  }

  private refreshSoon(view: EditorView): void {
    clearTimeout(this.timer);
    // Without colours the input is still usable, and what goes wrong with a text is reported by its parse.
    this.timer = window.setTimeout(() => void this.refresh(view).catch(() => undefined), pauseMilliseconds);
  }

  private async refresh(view: EditorView): Promise<void> {
    const connection = this.connect(view);
    if (!connection) return;
    const text = view.state.doc;
    connection.client.sync();
    const marks = await servedColours(connection.client, uri, text);
    if (view.state.doc === text && connection === this.running?.connection) colours.set(view, marks);
  }

  /** A server reads a changed grammar again, but new settings need a new server. So does a failure. */
  private connect(view: EditorView): Connection | undefined {
    const wanted = this.wanted.peek();
    if (!wanted) return this.running?.connection;
    const words = JSON.stringify(wanted.arguments);
    if (this.running?.arguments === words) {
      if (this.running.grammar !== wanted.grammar) this.running.connection.server.save(wanted.grammar.files);
      this.running.grammar = wanted.grammar;
      return this.running.connection;
    }

    this.running?.connection.close();
    const connection = new Connection({
      arguments: wanted.arguments,
      files: wanted.grammar.files,
      display: () => null,
      onDiagnostics: () => undefined,
      onFailure: () => {
        this.running = undefined;
        view.dispatch({ effects: plugin.reconfigure([]) });
      },
    });
    this.running = { connection, arguments: words, grammar: wanted.grammar };
    view.dispatch({ effects: plugin.reconfigure(connection.client.plugin(uri)) });
    return connection;
  }
}
