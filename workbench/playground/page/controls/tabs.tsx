// A row of tabs and its panel. As in the ARIA pattern, the row is one stop for Tab, and the arrows move along it.
import type { ComponentChildren } from "preact";

export interface Tab<Id> {
  readonly id: Id;
  readonly title: string;
  readonly badge?: string | number | undefined;
}

interface Props<Id> {
  readonly name: string;
  readonly tabs: readonly Tab<Id>[];
  readonly chosen: Id;
  readonly onChoose: (id: Id) => void;
  readonly children: ComponentChildren;
}

export function Tabs<Id extends string>({ name, tabs, chosen, onChoose, children }: Props<Id>) {
  function move(event: KeyboardEvent) {
    const at = tabs.findIndex((tab) => tab.id === chosen);
    const target = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    const tab = target === undefined ? undefined : tabs.at(target);
    if (!tab) return;
    event.preventDefault();
    onChoose(tab.id);
    document.getElementById(`tab-${tab.id}`)?.focus();
  }

  return (
    <>
      <div class="tabs" role="tablist" aria-label={name} onKeyDown={move}>
        {tabs.map(({ id, title, badge }) => (
          <button
            key={id}
            id={`tab-${id}`}
            role="tab"
            aria-selected={id === chosen}
            tabIndex={id === chosen ? 0 : -1}
            onClick={() => onChoose(id)}
          >
            {title}
            {badge ? <span class="badge">{badge}</span> : null}
          </button>
        ))}
      </div>
      <div class="panel" role="tabpanel" aria-labelledby={`tab-${chosen}`}>
        {children}
      </div>
    </>
  );
}
