// Copies a text to the clipboard, and says whether that worked.
import { useSignal } from "@preact/signals";

export function CopyButton({ text, label, isPrimary = false }: { text: string; label: string; isPrimary?: boolean }) {
  const outcome = useSignal("");
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      outcome.value = "Copied.";
    } catch {
      outcome.value = "The browser does not allow that. Select the text and copy it.";
    }
  }
  return (
    <>
      <span class="faint" role="status">
        {outcome}
      </span>
      <button class={isPrimary ? "primary" : ""} onClick={() => void copy()}>
        {label}
      </button>
    </>
  );
}
