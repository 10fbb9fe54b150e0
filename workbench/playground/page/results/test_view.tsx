// The grammar's `test` declarations, run while this view is shown. The failures come first.
import type { TestAnswer, TestResult } from "../agw/answers";
import { jsonOf, slowRunner } from "../agw/engine";
import { follow } from "../agw/follow";
import { argumentsFor, grammar, sizeLimits, timeLimit } from "../agw/grammar";
import { Prose } from "../controls/prose";
import { abridged, counted } from "../controls/wording";
import { replaceInput } from "../editor/input_editor";
import { SourceLink } from "../editor/source_link";
import { viewMember } from "../work/current";
import { Awaiting } from "./awaiting";

const mostShown = 500;
const result = viewMember("result");

const testing = follow<TestAnswer>(() => {
  const sound = result.value === "tests" ? grammar.value : undefined;
  if (!sound) return undefined;
  const words = ["test", ...argumentsFor(sound), "--json", ...sizeLimits(), timeLimit];
  return async (signal) =>
    jsonOf(await slowRunner.run({ arguments: words, files: sound.files }, { signal, seconds: 120 })) as TestAnswer;
});

function TestRow({ test }: { test: TestResult }) {
  const { passed, input, path, setup, expected, message, readings } = test;
  return (
    <tr>
      <td class={passed ? "good" : "error"}>{passed ? "Passes" : "Fails"}</td>
      <td>
        {input === undefined ? (
          path
        ) : (
          <button class="link excerpt" title="Make it the input" onClick={() => replaceInput(input)}>
            {abridged(input, 120) || "the empty text"}
          </button>
        )}
        {setup && (
          <span class="note">
            <code>{setup}</code>
          </span>
        )}
        {message && (
          <span class="note error">
            <Prose text={message} />
          </span>
        )}
        {!passed &&
          readings.map((reading) => (
            <span class="note">
              The reading is <code>{abridged(reading, 200)}</code>
            </span>
          ))}
      </td>
      <td>
        <code>{abridged(expected, 200)}</code>
      </td>
      <td>
        <SourceLink {...test} />
      </td>
    </tr>
  );
}

function TestTable({ tests, totals }: TestAnswer) {
  if (tests.length === 0) {
    return (
      <p class="empty">
        The grammar has no tests. Write one as <code>test "some text" =&gt; accepted;</code>
      </p>
    );
  }
  const ordered = [...tests].sort((first, second) => Number(first.passed) - Number(second.passed));
  return (
    <>
      <div class="toolbar">
        <strong class={totals.failed > 0 ? "error" : "good"}>
          {totals.passed} passed, {totals.failed} failed
        </strong>
      </div>
      <div class="scrolling is-flush">
        <table aria-label="Tests">
          <thead>
            <tr>
              <th>Result</th>
              <th>Input</th>
              <th>Expected</th>
              <th>Place</th>
            </tr>
          </thead>
          <tbody>
            {ordered.slice(0, mostShown).map((test) => (
              <TestRow test={test} />
            ))}
          </tbody>
        </table>
        {tests.length > mostShown && <p class="empty">and {counted(tests.length - mostShown, "more test")}</p>}
      </div>
    </>
  );
}

export function TestView() {
  return (
    <Awaiting of={testing} doing="Running the tests…">
      {(answer) => <TestTable {...answer} />}
    </Awaiting>
  );
}
