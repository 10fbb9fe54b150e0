// Shows an export, to be copied or downloaded. Several files are downloaded as one archive.
import { signal } from "@preact/signals";
import { strToU8, zipSync } from "fflate";
import { useLayoutEffect } from "preact/hooks";

import type { Files } from "../../engine/client/interface";
import { follow } from "../agw/follow";
import { CopyButton } from "../controls/copy_button";
import { Dialog } from "../controls/dialog";
import { Prose } from "../controls/prose";
import { type Export, exportKinds } from "./exports";

const previewLength = 20_000;

/** Nothing while the dialog is closed. */
const chosen = signal<Export | undefined>(undefined);

const exporting = follow(() => {
  const kind = chosen.value;
  return kind && (async (cancelled) => kind.make(cancelled));
});

/** As bytes of no known type, so that a browser saves an SVG and never opens it as a page. */
function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function Made({ files, archive = "export.zip" }: { files: Files; archive: string | undefined }) {
  const entries = Object.entries(files);
  const [first, text] = entries[0] ?? ["", ""];
  const name = entries.length > 1 ? archive : first.slice(first.lastIndexOf("/") + 1);
  const zipped = () => zipSync(Object.fromEntries(entries.map(([path, content]) => [path, strToU8(content)])));
  return (
    <>
      <pre class="preview is-tall" role="region" aria-label="Preview" tabIndex={0}>
        {text.length > previewLength ? `${text.slice(0, previewLength)}\n…` : text}
      </pre>
      <div class="actions">
        {entries.length > 1 ? (
          <span class="faint">
            {first} and {entries.length - 1} more
          </span>
        ) : (
          <CopyButton text={text} label="Copy" />
        )}
        <button class="primary" onClick={() => download(name, entries.length > 1 ? zipped() : strToU8(text))}>
          Download {name}
        </button>
      </div>
    </>
  );
}

export function ExportDialog({ onClose }: { onClose: () => void }) {
  useLayoutEffect(() => {
    chosen.value = exportKinds[0];
    return () => void (chosen.value = undefined);
  }, []);
  const kind = chosen.value ?? exportKinds[0];
  const { answer, error, isBusy } = exporting.progress.value;

  return (
    <Dialog title="Export" onClose={onClose}>
      <div class="stack">
        <div class="segments" role="radiogroup" aria-label="What to export">
          {exportKinds.map((other) => (
            <label class="check">
              <input type="radio" name="export" checked={other === kind} onChange={() => (chosen.value = other)} />
              {other.title}
            </label>
          ))}
        </div>
        <p class="faint">
          <Prose text={kind.hint} />
        </p>
        {answer && !isBusy ? (
          <Made files={answer} archive={kind.archive} />
        ) : (
          <pre class="preview is-tall" role="status" tabIndex={0}>
            {isBusy ? "Working…" : error?.message}
          </pre>
        )}
      </div>
    </Dialog>
  );
}
