// The control for one parameter, by its type. Each reads and writes a literal, as `--set` takes it.
import type { Parameter } from "../../engine/client/answers";
import { CheckBox } from "../controls/check_box";
import { edit, member } from "../work/current";

const set = member("set");

interface Props {
  readonly parameter: Parameter;
  readonly literal: string;
  readonly onChange: (literal: string) => void;
}

const membersOf = (literal: string) =>
  literal
    .slice(1, -1)
    .split(",")
    .map((name) => name.trim());

function Choices({ parameter, literal, onChange }: Props) {
  const chosen = membersOf(literal);
  const toggle = (option: string) =>
    onChange(`{${parameter.options.filter((other) => chosen.includes(other) !== (other === option)).join(", ")}}`);
  return (
    <div class="setting" role="group" aria-label={parameter.name}>
      <span>{parameter.name}</span>
      <span class="choices">
        {parameter.options.map((option) => (
          <CheckBox checked={chosen.includes(option)} onChange={() => toggle(option)}>
            {option}
          </CheckBox>
        ))}
      </span>
    </div>
  );
}

function Field({ parameter, literal, onChange }: Props) {
  return (
    <label class="setting">
      <span>
        {parameter.name} {parameter.kind === "other" && <code class="faint">{parameter.type}</code>}
      </span>
      {parameter.kind === "choice" ? (
        <select value={literal} onChange={(event) => onChange(event.currentTarget.value)}>
          {parameter.options.map((option) => (
            <option value={option}>{option}</option>
          ))}
        </select>
      ) : (
        <input
          type={parameter.kind === "int" ? "number" : "text"}
          title={`A literal of the type ${parameter.type}`}
          spellcheck={false}
          value={literal}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      )}
    </label>
  );
}

export function ParameterControl({ parameter }: { parameter: Parameter }) {
  const literal = set.value.find(([name]) => name === parameter.name)?.[1] ?? parameter.literal ?? "";
  function onChange(changed: string) {
    const others = set.value.filter(([name]) => name !== parameter.name);
    edit({ set: changed === parameter.literal ? others : [...others, [parameter.name, changed]] });
  }

  if (parameter.kind === "choices") return <Choices {...{ parameter, literal, onChange }} />;
  if (parameter.kind !== "bool") return <Field {...{ parameter, literal, onChange }} />;
  return (
    <div class="setting">
      <CheckBox isSwitch checked={literal === "true"} onChange={(isOn) => onChange(String(isOn))}>
        {parameter.name}
      </CheckBox>
      {literal !== parameter.literal && <span class="faint">The grammar says {parameter.literal}.</span>}
    </div>
  );
}
