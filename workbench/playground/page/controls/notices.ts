// Messages about the page itself, which stay under its header until they are dismissed.
import { signal } from "@preact/signals";

export const notices = signal<readonly string[]>([]);

export function dismiss(notice: string): void {
  notices.value = notices.value.filter((other) => other !== notice);
}

export function announce(notice: string): void {
  notices.value = [...notices.peek().filter((other) => other !== notice), notice];
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
