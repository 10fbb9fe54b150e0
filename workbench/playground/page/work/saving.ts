// Saves the open work as it changes, and never over anything else.
//
// An edited work goes on the shelf under an id. An example that was only looked at stays in the tab's own storage, so
// that browsing does not fill the shelf. If another tab has written the same work meanwhile, this one saves a copy.
import { effect, signal } from "@preact/signals";

import { announce } from "../controls/notices";
import { edits, opening, retitle, work } from "./current";
import { pack } from "./packing";
import { newId, readSaved, writeSaved } from "./shelf";
import type { Work } from "./work";

const pauseMilliseconds = 600;
const tabKey = "agw.tab";

/** Where the open work is on the shelf, and the revision that this tab last saw there. */
export const shelved = signal<{ id: string; revision: string } | undefined>(undefined);

/** The open work has edits that the storage has refused. */
export const atRisk = signal(false);

let savedWork: Work | undefined;
let savedEdits = 0;

/** What this tab had open before a reload: an id on the shelf, or else a packed work. */
export function rememberedByTab(): { id: string } | { packed: string } | undefined {
  try {
    const entry = sessionStorage.getItem(tabKey);
    return entry === null ? undefined : entry.includes(".") ? { packed: entry } : { id: entry };
  } catch {
    return undefined;
  }
}

function rememberInTab(idOrPacked: string): void {
  try {
    sessionStorage.setItem(tabKey, idOrPacked);
  } catch {
    // A reload then opens the latest work on the shelf.
  }
}

function shelve(isEdited: boolean): void {
  const place = shelved.value;
  const there = place && readSaved(place.id);
  const overtaken = there !== undefined && there.revision !== place?.revision;
  // A change of the view alone is not worth a copy, and does not bring back a work that was deleted.
  if (!isEdited && (overtaken || !there)) return;
  if (overtaken) {
    retitle(`${work.value.title} (copy)`);
    shelved.value = undefined;
    announce("Another tab has changed this work, so your edits here go into a copy. Both are under Your work.");
  }
  const id = shelved.value?.id ?? newId();
  const revision = place && !isEdited ? place.revision : newId();
  writeSaved(id, { title: work.value.title, time: Date.now(), revision, packed: pack(work.value) });
  shelved.value = { id, revision };
  rememberInTab(id);
}

export function saveNow(): void {
  const isEdited = edits.value !== savedEdits;
  if (opening.value === 0 || (work.value === savedWork && !isEdited)) return;
  try {
    if (isEdited || shelved.value) shelve(isEdited);
    else rememberInTab(pack(work.value));
    savedWork = work.value;
    savedEdits = edits.value;
    atRisk.value = false;
  } catch {
    atRisk.value = isEdited;
  }
}

/** To be called when another work has been opened. One that `isWorthKeeping` goes on the shelf at once. */
export function beginSaving(place: typeof shelved.value, isWorthKeeping: boolean): void {
  shelved.value = place;
  savedWork = undefined;
  savedEdits = isWorthKeeping ? -1 : edits.value;
  saveNow();
}

export function saveAutomatically(): void {
  effect(() => {
    if (work.value === savedWork) return;
    const timer = setTimeout(saveNow, pauseMilliseconds);
    return () => clearTimeout(timer);
  });
  document.addEventListener("visibilitychange", saveNow);
  addEventListener("beforeunload", (event) => {
    saveNow();
    if (atRisk.value) event.preventDefault();
  });
}
