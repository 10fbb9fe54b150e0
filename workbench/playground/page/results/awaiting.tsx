// The frame of a view that runs a command of its own. Its last answer stays, dimmed, while the next is on its way.
import type { ComponentChildren } from "preact";

import type { Followed } from "../agw/follow";
import { Trouble } from "./trouble";

interface Props<Answer> {
  readonly of: Followed<Answer>;
  /** What is said before the first answer. */
  readonly doing: string;
  readonly children: (answer: Answer) => ComponentChildren;
}

export function Awaiting<Answer>({ of, doing, children }: Props<Answer>) {
  const { answer, error, isBusy } = of.progress.value;
  return (
    <div class="panel" aria-busy={isBusy}>
      {error && (
        <div class="scrolling" tabIndex={0}>
          <Trouble of={of} />
        </div>
      )}
      {answer !== undefined ? children(answer) : isBusy && !error && <p class="empty">{doing}</p>}
    </div>
  );
}
