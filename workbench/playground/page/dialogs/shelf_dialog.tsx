// Lists the works that this browser has saved, to open or delete them, and starts a new one.
import { useSignal } from "@preact/signals";
import { useMemo } from "preact/hooks";

import { Dialog } from "../controls/dialog";
import { openNew, openSaved } from "../work/opening";
import { saveNow, shelved } from "../work/saving";
import { deleteSaved, listSaved } from "../work/shelf";
import { readWork } from "../work/work";

const blank = readWork({
  title: "New grammar",
  files: { "main.ag": 'token NAME = /\\p{L}+/;\n\nGreeting -> "hello" NAME;\n\ntest "hello world" => accepted;\n' },
  main: "main.ag",
  input: "hello world",
});

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function ShelfDialog({ onClose }: { onClose: () => void }) {
  const deletions = useSignal(0);
  const shelf = useMemo(() => {
    saveNow();
    return listSaved();
  }, [deletions.value]);

  function remove(id: string, title: string) {
    if (!confirm(`Delete “${title}”? This cannot be undone.`)) return;
    deleteSaved(id);
    deletions.value++;
  }

  return (
    <Dialog title="Your work" onClose={onClose}>
      <p class="faint">
        Edits are saved as you type, in this browser only. To keep a work elsewhere, share its link or export its files.
      </p>
      {shelf.length === 0 && <p class="empty">Nothing has been edited yet.</p>}
      <ul class="shelf">
        {shelf.map(({ id, title, time }) => (
          <li key={id}>
            <button class="example" onClick={() => void openSaved(id).then(onClose)}>
              <strong>{title || "Untitled"}</strong>{" "}
              <span class="faint">{id === shelved.value?.id ? "Open now" : time > 0 && dates.format(time)}</span>
            </button>
            {id !== shelved.value?.id && (
              <button class="quiet" aria-label={`Delete ${title}`} onClick={() => remove(id, title)}>
                Delete
              </button>
            )}
          </li>
        ))}
      </ul>
      <div class="actions">
        <button class="primary" onClick={() => openNew(blank) && onClose()}>
          New grammar
        </button>
      </div>
    </Dialog>
  );
}
