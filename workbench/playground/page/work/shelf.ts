// The works that this browser has saved. Each has a key of its own in localStorage, which all tabs share.
import * as v from "valibot";

const prefix = "agw.work.";

const recordSchema = v.object({
  title: v.string(),
  /** In milliseconds since 1970. */
  time: v.number(),
  /** Changes with every edit, so a tab can tell that another has written since it last did. */
  revision: v.string(),
  /** The work, with the version of its format. */
  packed: v.string(),
});

export type Saved = v.InferOutput<typeof recordSchema>;

/** Not `crypto.randomUUID`, which a page that is served over plain HTTP lacks. */
export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

/** A record that cannot be read is given with no work in it, so that it is listed and never overwritten. */
export function readSaved(id: string): Saved | undefined {
  let stored: string | null = null;
  try {
    stored = localStorage.getItem(prefix + id);
    return stored === null ? undefined : v.parse(recordSchema, JSON.parse(stored));
  } catch {
    return stored === null ? undefined : { title: "Unreadable work", time: 0, revision: "", packed: "" };
  }
}

/** The latest comes first. */
export function listSaved(): (Saved & { id: string })[] {
  let keys: string[];
  try {
    keys = Object.keys(localStorage);
  } catch {
    return []; // The browser's settings forbid storage.
  }
  return keys
    .filter((key) => key.startsWith(prefix))
    .map((key) => key.slice(prefix.length))
    .flatMap((id) => {
      const saved = readSaved(id);
      return saved ? [{ ...saved, id }] : [];
    })
    .sort((first, second) => second.time - first.time);
}

/** Throws if the storage is full or forbidden. What was saved before then stays. */
export function writeSaved(id: string, saved: Saved): void {
  localStorage.setItem(prefix + id, JSON.stringify(saved));
}

export function deleteSaved(id: string): void {
  localStorage.removeItem(prefix + id);
}
