// The language server's errors and warnings in all files, under the editor. Warnings alone do not open the list.
import { Prose } from "../controls/prose";
import { counted } from "../controls/wording";
import { messageText, problems, serverFailure } from "../editor/grammar_service";
import { SourceLink } from "../editor/source_link";

const mostShown = 100;

export function ProblemList() {
  if (serverFailure.value !== undefined) {
    return (
      <p class="problems" role="alert">
        The grammar is not being checked. {serverFailure} The next edit starts the check again.
      </p>
    );
  }
  const all = [...problems.value]
    .flatMap(([file, found]) => found.map((problem) => ({ file, ...problem })))
    .sort((first, second) => (first.severity ?? 1) - (second.severity ?? 1));
  if (all.length === 0) return null;
  const errors = all.filter(({ severity }) => severity === 1).length;
  const tally = [
    errors > 0 && counted(errors, "error"),
    all.length > errors && counted(all.length - errors, "warning"),
  ];

  return (
    <details class="problems" open={errors > 0}>
      <summary class={errors > 0 ? "error" : "warning"}>{tally.filter(Boolean).join(" and ")}</summary>
      <ul class="reports" aria-label="Problems in the grammar" tabIndex={0}>
        {all.slice(0, mostShown).map((problem) => (
          <li class={problem.severity === 1 ? "is-error" : "is-warning"}>
            <SourceLink
              file={problem.file}
              line={problem.range.start.line + 1}
              column={problem.range.start.character + 1}
            />
            <span class="message">
              <Prose text={messageText(problem)} />
            </span>
          </li>
        ))}
        {all.length > mostShown && <li class="faint">and {counted(all.length - mostShown, "more problem")}</li>}
      </ul>
    </details>
  );
}
