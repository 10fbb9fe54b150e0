// The items that a textbook algorithm deduces, step by step. The latest is marked, and so are those that it comes from.
import { useLayoutEffect, useRef } from "preact/hooks";

import type { Deduction, TraceAnswer } from "../agw/answers";
import { jsonOf, slowRunner } from "../agw/engine";
import { follow } from "../agw/follow";
import { commandOnInput, sizeLimits } from "../agw/grammar";
import { IconButton } from "../controls/icon_button";
import { Prose } from "../controls/prose";
import { abridged } from "../controls/wording";
import { show, viewMember } from "../work/current";
import { algorithms } from "../work/work";
import { Awaiting } from "./awaiting";

/** The table holds this many steps before the latest, and any earlier one that the latest comes from. */
const recentSteps = 150;
const titles = { earley: "Earley", schabes: "Schabes", glr: "GLR", "top-down": "Top-down", unger: "Unger" };
const [result, algorithm, chosenStep] = [viewMember("result"), viewMember("algorithm"), viewMember("step")];

/** An item has an id. A derivation that gave no new item has a fate. */
interface Step extends Deduction {
  readonly id?: number;
  readonly fate?: string;
}

interface Trace extends TraceAnswer {
  readonly steps: readonly Step[];
}

function stepsOf({ items = [], discarded = [] }: TraceAnswer): Step[] {
  const timeOf = (step: { id: number } | { after: number }) => ("id" in step ? step.id : step.after + 0.5);
  return [...items, ...discarded].sort((first, second) => timeOf(first) - timeOf(second));
}

const tracing = follow<Trace>(() => {
  if (result.value !== "trace") return undefined;
  const command = commandOnInput("trace", [
    "--json",
    `--algorithm=${algorithm.value}`,
    "--max-items=20000",
    "--max-derivations=100000",
    ...sizeLimits(),
  ]);
  if (!command) return undefined;
  return async (signal) => {
    const answer = jsonOf(await slowRunner.run(command, { signal })) as TraceAnswer;
    return { ...answer, steps: stepsOf(answer) };
  };
}, 100);

function Stepper({ at, last }: { at: number; last: number }) {
  const go = (step: number) => () => show({ step });
  return (
    <>
      <span class="stepper">
        <IconButton icon="first" label="First step" disabled={at === 0} onClick={go(0)} />
        <IconButton icon="previous" label="Previous step" disabled={at === 0} onClick={go(at - 1)} />
        <IconButton icon="next" label="Next step" disabled={at === last} onClick={go(at + 1)} />
        <IconButton icon="last" label="Last step" disabled={at === last} onClick={go(last)} />
      </span>
      <input
        type="range"
        aria-label="Step"
        min={1}
        max={last + 1}
        value={at + 1}
        onInput={(event) => show({ step: event.currentTarget.valueAsNumber - 1 })}
      />
      <span class="position">
        Step {at + 1} of {last + 1}
      </span>
    </>
  );
}

function StepRow({ step, role, isGoal }: { step: Step; role: string; isGoal: boolean }) {
  return (
    <tr class={role} aria-current={role === "is-latest" ? "step" : undefined}>
      <td class="faint">{step.id}</td>
      <td>
        <code class={step.fate ? "discarded" : ""}>{abridged(step.item, 300)}</code>
        {isGoal && (
          <>
            {" "}
            <strong class="pill is-good">goal</strong>
          </>
        )}
        {step.note && (
          <span class="note">
            <Prose text={abridged(step.note, 300)} />
          </span>
        )}
      </td>
      <td>{step.fate ? `${step.rule}, ${step.fate}` : step.rule}</td>
      <td>{step.from.join(", ")}</td>
    </tr>
  );
}

function StepTable({ trace: { steps, goals = [], notes, error, accepted }, at }: { trace: Trace; at: number }) {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => frame.current?.scrollTo({ top: frame.current.scrollHeight }), [steps, at]);
  const isSource = (step: Step) => step.id !== undefined && steps[at]?.from.includes(step.id);
  const shown = steps.slice(0, at + 1).filter((step, position) => position >= at - recentSteps || isSource(step));
  const ending = error
    ? `${error.message}. ${error.help ?? ""}`
    : accepted
      ? "The input is accepted."
      : "The input is rejected.";

  return (
    <div class="scrolling is-flush" ref={frame} tabIndex={0}>
      {notes.map((note) => (
        <p class="remark">
          <Prose text={note} />
        </p>
      ))}
      {steps.length > 0 && (
        <table aria-label="Steps">
          <thead>
            <tr>
              <th>No.</th>
              <th class="wide">Item</th>
              <th>Rule</th>
              <th>From</th>
            </tr>
          </thead>
          <tbody>
            {shown.map((step) => (
              <StepRow
                step={step}
                role={step === steps[at] ? "is-latest" : isSource(step) ? "is-source" : ""}
                isGoal={goals.includes(step.id ?? 0)}
              />
            ))}
          </tbody>
        </table>
      )}
      {at >= steps.length - 1 && (
        <p class="remark">
          <strong>
            <Prose text={ending} />
          </strong>
        </p>
      )}
    </div>
  );
}

export function TraceView() {
  const last = (tracing.progress.value.answer?.steps.length ?? 0) - 1;
  const at = Math.min(chosenStep.value, last);
  return (
    <>
      <div class="toolbar">
        <select
          aria-label="Algorithm"
          value={algorithm.value}
          onChange={(event) => show({ algorithm: algorithms[event.currentTarget.selectedIndex] ?? "earley", step: 0 })}
        >
          {algorithms.map((name) => (
            <option value={name}>{titles[name]}</option>
          ))}
        </select>
        {last >= 0 && <Stepper at={at} last={last} />}
      </div>
      <Awaiting of={tracing} doing="Tracing…">
        {(trace) => <StepTable trace={trace} at={at} />}
      </Awaiting>
    </>
  );
}
