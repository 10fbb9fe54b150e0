// The work that is open, and the ways to change it. Every view follows these signals.
import { batch, computed, signal } from "@preact/signals";

import { readWork, type View, type Work } from "./work";

export const work = signal<Work>(readWork({ title: "", files: { "main.ag": "" }, main: "main.ag", input: "" }));

/** Counts the works that have been opened. At a new one, editors and results start afresh. */
export const opening = signal(0);

/** Counts the changes that are worth keeping: all but those of the view. */
export const edits = signal(0);

/** A signal that changes only when its own member does. */
export function member<Key extends keyof Work>(key: Key) {
  return computed(() => work.value[key]);
}

export function viewMember<Key extends keyof View>(key: Key) {
  return computed(() => work.value.view[key]);
}

export const files = member("files");
export const main = member("main");
export const input = member("input");
export const view = member("view");

export const shownFile = computed(() => {
  const { file } = view.value;
  return file !== null && file in files.value ? file : main.value;
});

export function replaceWork(opened: Work): void {
  batch(() => {
    work.value = opened;
    opening.value++;
  });
}

export function show(changes: Partial<View>): void {
  work.value = { ...work.value, view: { ...work.value.view, ...changes } };
}

/** Whatever pointed into the old trees is let go. */
export function edit(changes: Partial<Omit<Work, "view" | "title">>): void {
  batch(() => {
    work.value = { ...work.value, ...changes };
    show({ tree: 0, node: null, toggled: [] });
    edits.value++;
  });
}

export function retitle(title: string): void {
  batch(() => {
    work.value = { ...work.value, title };
    edits.value++;
  });
}
