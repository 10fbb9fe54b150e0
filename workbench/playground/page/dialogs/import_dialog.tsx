// Converts a pasted grammar of another tool into a new work.
import { useSignal } from "@preact/signals";

import { CommandError, slowRunner } from "../agw/engine";
import { Dialog } from "../controls/dialog";
import { messageOf } from "../controls/notices";
import { openNew } from "../work/opening";
import { readWork, type Work } from "../work/work";

const formats = { "": "Tell from the text", antlr: "ANTLR", bison: "Bison", nltk: "NLTK", abnf: "ABNF" };
const main = "imported.ag";

/** `notes` tells what the conversion has left out. */
async function convert(text: string, format: string): Promise<{ work: Work; notes: string }> {
  const words = ["import", "pasted", `--output=${main}`, ...(format ? [`--from=${format}`] : [])];
  const outcome = await slowRunner.run({ arguments: words, files: { pasted: text } });
  const converted = outcome.written[main];
  if (converted === undefined) throw new CommandError(outcome);
  const work = readWork({ title: "Imported grammar", files: { [main]: converted }, main, input: "" });
  return { work, notes: outcome.errors.trimEnd() };
}

export function ImportDialog({ onClose }: { onClose: () => void }) {
  const [text, format] = [useSignal(""), useSignal("")];
  const state = useSignal<{ isBusy?: boolean; fault?: string; notes?: string }>({});

  async function submit(event: Event) {
    event.preventDefault();
    state.value = { isBusy: true };
    try {
      const { work, notes } = await convert(text.value, format.value);
      const isOpened = openNew(work);
      state.value = isOpened ? { notes } : {};
      if (isOpened && !notes) onClose();
    } catch (error) {
      state.value = { fault: messageOf(error) };
    }
  }

  const { isBusy, fault, notes } = state.value;
  return (
    <Dialog title="Import a grammar" onClose={onClose}>
      {notes ? (
        <div class="stack">
          <p>The grammar is imported, with these remarks.</p>
          <pre class="preview" tabIndex={0}>
            {notes}
          </pre>
          <div class="actions">
            <button class="primary" onClick={onClose}>
              Done
            </button>
          </div>
        </div>
      ) : (
        <form class="stack" onSubmit={(event) => void submit(event)}>
          <label class="field">
            Paste an ANTLR, Bison, NLTK or ABNF grammar
            <textarea
              autofocus
              required
              rows={14}
              wrap="off"
              spellcheck={false}
              value={text}
              onInput={(event) => (text.value = event.currentTarget.value)}
            />
          </label>
          {fault && (
            <pre class="trouble preview" role="alert" tabIndex={0}>
              {fault}
            </pre>
          )}
          <div class="actions">
            <label>
              Format{" "}
              <select value={format} onChange={(event) => (format.value = event.currentTarget.value)}>
                {Object.entries(formats).map(([value, title]) => (
                  <option value={value}>{title}</option>
                ))}
              </select>
            </label>
            <span class="spacer" />
            <button class="primary" disabled={isBusy}>
              {isBusy ? "Importing…" : "Import"}
            </button>
          </div>
        </form>
      )}
    </Dialog>
  );
}
