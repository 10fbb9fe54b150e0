// The choice of light or dark. It belongs to the reader, so it is kept apart from the work and from links.
import { effect, signal } from "@preact/signals";

const key = "agw.theme";
const themes = { system: "System theme", light: "Light", dark: "Dark" };

function savedTheme(): string {
  try {
    return localStorage.getItem(key) ?? "system";
  } catch {
    return "system";
  }
}

const theme = signal(savedTheme());
effect(() => void (document.documentElement.dataset.theme = theme.value));

function choose(chosen: string): void {
  theme.value = chosen;
  try {
    localStorage.setItem(key, chosen);
  } catch {
    // The choice then lasts until the page is left.
  }
}

export function ThemeChoice() {
  return (
    <select aria-label="Theme" value={theme.value} onChange={(event) => choose(event.currentTarget.value)}>
      {Object.entries(themes).map(([value, title]) => (
        <option value={value}>{title}</option>
      ))}
    </select>
  );
}
