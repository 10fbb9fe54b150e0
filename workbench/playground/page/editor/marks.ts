// A layer of styled ranges over an editor's text, which moves with the edits until it is set again.
import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";

import type { Range } from "./places";

export interface Mark extends Range {
  readonly class: string;
}

/** Stands for an empty range, such as that of a trace. */
class Sliver extends WidgetType {
  constructor(private readonly className: string) {
    super();
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: `${this.className} sliver` });
  }
}

function decoration(mark: Mark) {
  return mark.from === mark.to
    ? Decoration.widget({ widget: new Sliver(mark.class) }).range(mark.from)
    : Decoration.mark({ class: mark.class }).range(mark.from, mark.to);
}

export function markLayer() {
  const replace = StateEffect.define<DecorationSet>();
  const extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) =>
      effects.findLast((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide: (field) => EditorView.decorations.from(field),
  });
  function set(view: EditorView, marks: readonly Mark[]): void {
    const within = marks.filter((mark) => mark.from <= mark.to && mark.to <= view.state.doc.length);
    view.dispatch({ effects: replace.of(Decoration.set(within.map(decoration), true)) });
  }
  return { extension, set };
}
