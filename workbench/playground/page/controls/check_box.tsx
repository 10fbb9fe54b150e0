// A labelled check box, or a switch.
import type { ComponentChildren } from "preact";

interface Props {
  readonly checked: boolean;
  readonly isSwitch?: boolean;
  readonly onChange: (checked: boolean) => void;
  readonly children: ComponentChildren;
}

export function CheckBox({ checked, isSwitch = false, onChange, children }: Props) {
  return (
    <label class="check">
      <input
        type="checkbox"
        role={isSwitch ? "switch" : undefined}
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}
