// What can be changed without editing the grammar: its start symbol, its principles and its parameters.
import type { Description } from "../../engine/client/answers";
import { settingsFor } from "../agw/grammar";
import { currentParse } from "../agw/parse";
import { CheckBox } from "../controls/check_box";
import { Prose } from "../controls/prose";
import { edit, member } from "../work/current";
import { ParameterControl } from "./parameter_control";

const [start, off] = [member("start"), member("off")];

/** Nothing if there is nothing to set. */
export function titleOfSettings({ principles, parameters, starts }: Description): string | undefined {
  if (principles.length > 0) return parameters.length > 0 ? "Principles and parameters" : "Principles";
  return parameters.length > 0 || starts.length > 1 ? "Parameters" : undefined;
}

export function changedSettings(description: Description): number {
  return settingsFor(description).length;
}

export function switchPrinciples(names: readonly string[], isOn: boolean): void {
  const others = off.value.filter((name) => !names.includes(name));
  edit({ off: isOn ? others : [...others, ...names] });
}

function Principles({ principles }: Pick<Description, "principles">) {
  const blamed = currentParse.value?.explanations?.flat() ?? [];
  return (
    <fieldset>
      <legend>Principles</legend>
      {principles.map(({ name, text, weight }) => (
        <div key={name} class={blamed.includes(name) ? "setting is-blamed" : "setting"}>
          <CheckBox isSwitch checked={!off.value.includes(name)} onChange={(isOn) => switchPrinciples([name], isOn)}>
            {name}
          </CheckBox>
          <span class="faint">
            <Prose text={text} />
            {weight !== 1 && ` (weight ${weight})`}
            {blamed.includes(name) && <strong class="error"> · blamed</strong>}
          </span>
        </div>
      ))}
    </fieldset>
  );
}

function StartChoice({ starts }: Pick<Description, "starts">) {
  const chosen = starts.find((symbol) => symbol === start.value) ?? starts[0];
  const choose = (symbol: string) => edit({ start: symbol === starts[0] ? null : symbol });
  return (
    <label class="setting">
      Start symbol
      <select value={chosen} onChange={(event) => choose(event.currentTarget.value)}>
        {starts.map((symbol) => (
          <option value={symbol}>{symbol}</option>
        ))}
      </select>
    </label>
  );
}

export function Settings({ description }: { description: Description }) {
  const { starts, principles, parameters } = description;
  return (
    <>
      <div class="toolbar">
        <span class="faint">These change the parse, and leave the files as they are.</span>
        <span class="spacer" />
        <button class="quiet" onClick={() => edit({ start: null, off: [], set: [] })}>
          Reset all
        </button>
      </div>
      <div class="scrolling settings">
        {starts.length > 1 && <StartChoice starts={starts} />}
        {principles.length > 0 && <Principles principles={principles} />}
        {parameters.length > 0 && (
          <fieldset>
            <legend>Parameters</legend>
            {parameters.map((parameter) => (
              <ParameterControl key={parameter.name} parameter={parameter} />
            ))}
          </fieldset>
        )}
      </div>
    </>
  );
}
