// How the views point into the two editors, without knowing them.
import { signal } from "@preact/signals";

import type { Place } from "../agw/answers";
import { files, show } from "../work/current";
import type { Range } from "./places";

/** The part of the input that is marked. */
export const markedRange = signal<Range | undefined>(undefined);

/** Where the grammar's editor should put its cursor. */
export const wantedPlace = signal<(Place & { file: string }) | undefined>(undefined);

/** Some of agw's messages give only the last part of a path. Nothing if the work has no such file, or several. */
export function fileNamed(name: string): string | undefined {
  const relative = name.replace(/^\/work\//, "");
  if (relative in files.value) return relative;
  const matches = Object.keys(files.value).filter((path) => path.endsWith(`/${relative}`));
  return matches.length === 1 ? matches[0] : undefined;
}

export function goTo(file: string, place: Place): void {
  show({ side: "files", file });
  wantedPlace.value = { ...place, file };
}
