// The chosen node: its attributes, and for each, the equation that gave its value and the values which that read.
import { computed, useSignal } from "@preact/signals";

import type { NodeReasons } from "../../engine/client/answers";
import type { Fact } from "../agw/answers";
import { jsonOf, slowRunner } from "../agw/engine";
import { follow } from "../agw/follow";
import { commandOnTree } from "../agw/parse";
import { IconButton } from "../controls/icon_button";
import { abridged } from "../controls/wording";
import { inputAt, markInput } from "../editor/input_editor";
import { SourceLink } from "../editor/source_link";
import { Trouble } from "../results/trouble";
import { show } from "../work/current";
import type { Figure } from "./layout";
import { chosen, textOf, toggleFold } from "./shown_tree";

const depth = 6;

const explainedId = computed(() => {
  const branch = chosen.value?.data.branch;
  return Object.keys(branch?.node?.attributes ?? {}).length > 0 ? branch?.id : undefined;
});

const explaining = follow<{ id: number; subjects: readonly number[]; facts: readonly Fact[] }>(() => {
  const id = explainedId.value;
  if (id === undefined) return undefined;
  const command = commandOnTree([`--node=${id}`, `--depth=${depth}`]);
  if (!command) return undefined;
  return async (signal) => {
    const { subjects = [], facts = [], values = [] } = jsonOf(await slowRunner.run(command, { signal })) as NodeReasons;
    const printed = facts.map((fact, position) => ({ ...(fact as Fact), value: values[position] ?? undefined }));
    return { id, subjects, facts: printed };
  };
});

const impliedReasons: Record<string, string> = {
  copy: "Copied, with no equation,",
  fold: "Combined from the children",
  thread: "Threaded through",
  default: "The declared default",
  lexicon: "From the lexicon",
};

function Reason({ reason, facts }: { reason: NonNullable<Fact["reason"]>; facts: readonly Fact[] }) {
  const { kind, equations = [], production, reads = [] } = reason;
  return (
    <div class="reason">
      {equations.map((equation) => (
        <p>
          by <code>{equation.text}</code> <SourceLink {...equation} />
        </p>
      ))}
      {production && (
        <p class="faint">
          {equations.length === 0 && impliedReasons[kind]} in <code>{production.text}</code>{" "}
          {equations.length === 0 && <SourceLink {...production} />}
        </p>
      )}
      {reads.map((position) => (
        <FactRow key={position} fact={facts[position]} facts={facts} isRead />
      ))}
    </div>
  );
}

interface FactProps {
  readonly fact: Fact | undefined;
  readonly facts: readonly Fact[];
  readonly startsOpen?: boolean;
  /** It is read by another fact, and so may be of another phrase than the chosen one. */
  readonly isRead?: boolean;
}

/** The reason is drawn only once it is opened, since facts are shared, and may read each other in a circle. */
function FactRow({ fact, facts, startsOpen = false, isRead = false }: FactProps) {
  const isOpen = useSignal(startsOpen);
  if (!fact) return null;
  const { phrase, kind, reason } = fact;
  const owner = kind === "let" || !phrase ? `${kind} ` : `${phrase.symbol}.`;
  const statement = (
    <code title={`${kind}, ${fact.type}`}>
      <span class="faint">{owner}</span>
      {fact.name} = <span class={fact.value === undefined ? "error" : "value"}>{fact.value ?? fact.failure}</span>
    </code>
  );
  const place = phrase?.file === undefined ? phrase : undefined;
  const excerpt = place && isRead && <span class="excerpt">{abridged(inputAt(place), 24)}</span>;
  if (!reason) return <p class="fact is-given">{statement}</p>;
  return (
    <details class="fact" open={isOpen.value} onToggle={(event) => (isOpen.value = event.currentTarget.open)}>
      <summary onClick={() => place && markInput(place)}>
        {statement} {excerpt}
      </summary>
      {isOpen.value && <Reason reason={reason} facts={facts} />}
    </details>
  );
}

/** The values that came with the tree stand in until the explanation is there. */
function Attributes({ figure: { branch } }: { figure: Figure }) {
  const values = Object.entries(branch.node?.attributes ?? {});
  if (values.length === 0) return <p class="faint">It has no attributes.</p>;
  const { answer, isBusy } = explaining.progress.value;
  const { subjects = [], facts = [] } = answer?.id === branch.id && !isBusy ? answer : {};
  if (subjects.length > 0) {
    return (
      <div key={branch.id}>
        {subjects.map((position) => (
          <FactRow key={position} fact={facts[position]} facts={facts} startsOpen={subjects.length <= 3} />
        ))}
      </div>
    );
  }
  return (
    <>
      {values.map(([name, value]) => (
        <p class="fact is-given">
          <code>
            {name} = <span class="value">{value}</span>
          </code>
        </p>
      ))}
      {isBusy ? <p class="faint">Finding out why…</p> : <Trouble of={explaining} />}
    </>
  );
}

export function Inspector({ figure }: { figure: Figure }) {
  const { branch, covered } = figure;
  const name = branch.node?.symbol ?? branch.node?.token ?? `Children ${branch.title}`;
  return (
    <section class="inspector" aria-label="The chosen node">
      <div class="toolbar">
        <h2>{name}</h2>
        <span class="excerpt">{abridged(textOf(branch), 80)}</span>
        <span class="spacer" />
        {branch.children.length > 0 && (
          <button class="quiet" onClick={() => toggleFold(branch)}>
            {covered === undefined ? "Fold" : "Unfold"}
          </button>
        )}
        <IconButton icon="close" label="Close the node" onClick={() => show({ node: null })} />
      </div>
      <div class="scrolling" tabIndex={0}>
        <Attributes figure={figure} />
      </div>
    </section>
  );
}
