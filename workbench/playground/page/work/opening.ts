// Opens links, examples and saved works. The work that was open stays on the shelf.
import { announce, messageOf } from "../controls/notices";
import { opening, replaceWork, work } from "./current";
import { type Example, examples, fetchExample } from "./examples";
import { pack, unpack } from "./packing";
import { atRisk, beginSaving, rememberedByTab, saveAutomatically, saveNow } from "./saving";
import { listSaved, readSaved } from "./shelf";
import type { Work } from "./work";

export function linkToWork(): string {
  return new URL(`#${pack(work.value)}`, location.href).href;
}

function mayLeave(): boolean {
  saveNow();
  return !atRisk.value || confirm(`The browser could not save your changes to “${work.value.title}”. Discard them?`);
}

/** Opens a work that exists nowhere else, such as an imported grammar. */
export function openNew(opened: Work): boolean {
  if (!mayLeave()) return false;
  replaceWork(opened);
  beginSaving(undefined, true);
  return true;
}

async function openUnshelved(opened: Promise<Work>): Promise<void> {
  const loaded = await opened;
  if (!mayLeave()) return;
  replaceWork(loaded);
  beginSaving(undefined, false);
}

async function openShelved(id: string): Promise<void> {
  saveNow();
  const saved = readSaved(id);
  if (!saved) throw new Error("it has been deleted.");
  const loaded = await unpack(saved.packed);
  if (!mayLeave()) return;
  replaceWork(loaded);
  beginSaving({ id, revision: saved.revision }, false);
}

function reporting(what: string, attempt: Promise<void>): Promise<void> {
  return attempt.catch((error: unknown) => announce(`${what} cannot be opened: ${messageOf(error)}`));
}

export function openExample(example: Example): Promise<void> {
  return reporting("The example", openUnshelved(fetchExample(example)));
}

export function openSaved(id: string): Promise<void> {
  return reporting("The saved work", openShelved(id));
}

async function openPacked(packed: string): Promise<void> {
  const loaded = await unpack(packed);
  saveNow();
  const repacked = pack(loaded);
  const same = listSaved().find((saved) => saved.packed === repacked);
  if (same) await openShelved(same.id);
  else openNew(loaded);
}

/** The link then leaves the address bar: after an edit it would be out of date, and a reload would go back to it. */
async function openLink(): Promise<void> {
  const packed = location.hash.slice(1);
  if (!packed) return;
  await reporting("The link", openPacked(packed));
  history.replaceState(null, "", location.pathname + location.search);
}

/** Opens the first that it can of: the link, what this tab had, the latest saved work, and the first example. */
export async function openAtStart(): Promise<void> {
  await openLink();
  const remembered = rememberedByTab();
  if (opening.value === 0 && remembered && "packed" in remembered) {
    await reporting("The saved work", openUnshelved(unpack(remembered.packed)));
  }
  const shelf = listSaved();
  const saved = shelf.find(({ id }) => remembered && "id" in remembered && id === remembered.id) ?? shelf[0];
  if (opening.value === 0 && saved) await openSaved(saved.id);
  if (opening.value === 0) await openExample(examples[0]);

  saveAutomatically();
  addEventListener("hashchange", () => void openLink());
}
