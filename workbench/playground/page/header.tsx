// The top of the page: the work's title, the ways in and out, and the notices.
import { useSignal } from "@preact/signals";

import { IconButton } from "./controls/icon_button";
import { dismiss, notices } from "./controls/notices";
import { ThemeChoice } from "./controls/theme";
import { ExamplesDialog } from "./dialogs/examples_dialog";
import { ExportDialog } from "./dialogs/export_dialog";
import { ImportDialog } from "./dialogs/import_dialog";
import { ShareDialog } from "./dialogs/share_dialog";
import { ShelfDialog } from "./dialogs/shelf_dialog";
import { member, retitle } from "./work/current";
import { atRisk } from "./work/saving";

const title = member("title");

const dialogs = [
  { name: "Examples", Dialog: ExamplesDialog },
  { name: "Your work", Dialog: ShelfDialog },
  { name: "Import", Dialog: ImportDialog },
  { name: "Export", Dialog: ExportDialog },
  { name: "Share", Dialog: ShareDialog },
];

function Notices() {
  return (
    <div role="alert">
      {atRisk.value && (
        <p class="notice">
          Your changes are not saved: the browser's storage is full or switched off. Delete something under Your work,
          or keep the link from Share.
        </p>
      )}
      {notices.value.map((notice) => (
        <p key={notice} class="notice">
          {notice}
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(notice)} />
        </p>
      ))}
    </div>
  );
}

export function Header() {
  const open = useSignal<(typeof dialogs)[number] | undefined>(undefined);
  const Open = open.value?.Dialog;
  return (
    <header>
      <div class="masthead">
        <h1>
          <strong>agw</strong> <span>playground</span>
        </h1>
        <input
          class="title"
          aria-label="Title of the work"
          value={title.value}
          onInput={(event) => retitle(event.currentTarget.value)}
        />
        <nav aria-label="Work">
          {dialogs.map((dialog) => (
            <button class="quiet" aria-haspopup="dialog" onClick={() => (open.value = dialog)}>
              {dialog.name}
            </button>
          ))}
        </nav>
        <ThemeChoice />
      </div>
      <Notices />
      {Open && <Open onClose={() => (open.value = undefined)} />}
    </header>
  );
}
