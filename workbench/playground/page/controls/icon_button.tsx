// A button that shows a small drawing, and has its name as a tooltip and for screen readers.
const paths = {
  close: "M4 4l8 8M12 4l-8 8",
  first: "M4 3v10M12 3L7 8l5 5",
  previous: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
  last: "M12 3v10M4 3l5 5-5 5",
  plus: "M8 3v10M3 8h10",
  minus: "M3 8h10",
  fit: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
};

interface Props {
  readonly icon: keyof typeof paths;
  readonly label: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

/** It is only marked as disabled, since a button that really is would lose the keyboard's focus. */
export function IconButton({ icon, label, disabled = false, onClick }: Props) {
  return (
    <button
      type="button"
      class="icon"
      aria-label={label}
      title={label}
      aria-disabled={disabled}
      onClick={disabled ? undefined : onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={paths[icon]} />
      </svg>
    </button>
  );
}
