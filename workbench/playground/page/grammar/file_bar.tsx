// Chooses the file that is shown, and adds, renames and deletes files.
import { batch, useSignal } from "@preact/signals";

import { Dialog } from "../controls/dialog";
import { edit, files, main, show, shownFile } from "../work/current";
import { isFileName, mostFiles } from "../work/work";

/** `old` is the file that gets the name, or nothing for a new one. */
function faultOfName(name: string, old: string | undefined): string {
  if (!isFileName(name)) return "Write a relative path with an extension, such as words.ag or lexicon/nouns.tsv.";
  if (old === undefined && Object.keys(files.value).length >= mostFiles)
    return `A work has at most ${mostFiles} files.`;
  const clashes = (path: string) => path === name || path.startsWith(`${name}/`) || name.startsWith(`${path}/`);
  return Object.keys(files.value).some((path) => path !== old && clashes(path)) ? "That name is taken." : "";
}

function filesWithout(path: string | undefined) {
  return Object.fromEntries(Object.entries(files.value).filter(([other]) => other !== path));
}

function giveName(name: string, old: string | undefined): void {
  batch(() => {
    const text = old === undefined ? "" : (files.value[old] ?? "");
    edit({ files: { ...filesWithout(old), [name]: text }, main: main.value === old ? name : main.value });
    show({ file: name });
  });
}

function NameDialog({ old, onClose }: { old: string | undefined; onClose: () => void }) {
  const name = useSignal(old ?? "");
  const fault = useSignal("");
  function submit(event: Event) {
    event.preventDefault();
    fault.value = faultOfName(name.value.trim(), old);
    if (fault.value) return;
    giveName(name.value.trim(), old);
    onClose();
  }
  return (
    <Dialog title={old === undefined ? "New file" : "Rename the file"} onClose={onClose}>
      <form class="stack" onSubmit={submit}>
        <label class="field">
          File name
          <input
            autofocus
            spellcheck={false}
            value={name}
            onInput={(event) => (name.value = event.currentTarget.value)}
          />
        </label>
        {fault.value && (
          <p role="alert" class="error">
            {fault}
          </p>
        )}
        <div class="actions">
          <button class="primary">{old === undefined ? "Create" : "Rename"}</button>
        </div>
      </form>
    </Dialog>
  );
}

export function FileBar() {
  const naming = useSignal<{ old: string | undefined } | undefined>(undefined);
  const path = shownFile.value;
  const others = Object.keys(filesWithout(main.value)).sort();
  const remove = () => confirm(`Delete ${path}? This cannot be undone.`) && edit({ files: filesWithout(path) });

  return (
    <div class="toolbar">
      <select
        aria-label="File"
        class="file-choice"
        value={path}
        onChange={(event) => show({ file: event.currentTarget.value })}
      >
        <option value={main.value}>{others.length > 0 ? `${main.value} (main)` : main.value}</option>
        {others.map((other) => (
          <option key={other} value={other}>
            {other}
          </option>
        ))}
      </select>
      <span class="spacer" />
      {path !== main.value && path.endsWith(".ag") && (
        <button class="quiet" onClick={() => edit({ main: path })}>
          Make main
        </button>
      )}
      <button class="quiet" onClick={() => (naming.value = { old: undefined })}>
        New file
      </button>
      <button class="quiet" onClick={() => (naming.value = { old: path })}>
        Rename
      </button>
      {path !== main.value && (
        <button class="quiet" onClick={remove}>
          Delete
        </button>
      )}
      {naming.value && <NameDialog old={naming.value.old} onClose={() => (naming.value = undefined)} />}
    </div>
  );
}
