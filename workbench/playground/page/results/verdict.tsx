// What the parse has found, under the input: the verdict, the count, the readings, and why an input is rejected.
import type { Attributes } from "../../engine/client/answers";
import { compilation, grammar } from "../agw/grammar";
import { type Parse, parsing } from "../agw/parse";
import { Prose } from "../controls/prose";
import { abridged, counted } from "../controls/wording";
import { markInput } from "../editor/input_editor";
import { SourceLink } from "../editor/source_link";
import { switchPrinciples } from "../grammar/settings";
import { type RatedReport, reportsOf } from "./reports";
import { isRefusal, Trouble } from "./trouble";

function Reading({ values }: { values: Attributes }) {
  return (
    <li>
      {Object.entries(values).map(([name, value]) => (
        <code>
          {name} = <span class="value">{abridged(value, 2000)}</span>
        </code>
      ))}
    </li>
  );
}

/** A note about a condition begins with its place. */
function Note({ text }: { text: string }) {
  const [, file, line, column, rest] = /^(\S+\.ag):(\d+):(\d+) (.*)$/s.exec(text) ?? [];
  return (
    <span class="note">
      {file && (
        <>
          <SourceLink file={file} line={Number(line)} column={Number(column)} />{" "}
        </>
      )}
      <Prose text={rest ?? text} />
    </span>
  );
}

function ReportRow({ report }: { report: RatedReport }) {
  const { file, line, column, principle, message, note, severity } = report;
  return (
    <li class={`is-${severity}`}>
      {file === undefined ? (
        <button class="link" title="Mark it in the input" onClick={() => markInput(report)}>
          {line}:{column}
        </button>
      ) : (
        <SourceLink file={file} line={line} column={column} />
      )}
      <span class="message">
        {principle && <strong>{principle}: </strong>}
        <Prose text={message} />
        {note && <Note text={note} />}
      </span>
    </li>
  );
}

/** Each is a set of principles that a nearest analysis breaks. Without them, that analysis is accepted. */
function Explanations({ sets }: { sets: readonly (readonly string[])[] }) {
  return (
    <p class="explanations">
      <span class="faint">It would be accepted without</span>
      {sets.map((names, number) => (
        <>
          {number > 0 && <span class="faint">or</span>}
          <button
            class="chip"
            aria-label={`Switch off ${names.join(" and ")}`}
            onClick={() => switchPrinciples(names, false)}
          >
            {names.join(" + ")}
          </button>
        </>
      ))}
    </p>
  );
}

function Headline({ tone, word, facts }: { tone: string; word: string; facts?: string }) {
  return (
    <p class="headline" role="status">
      <strong class={`pill is-${tone}`}>{word}</strong> {facts && <span>{facts}</span>}
    </p>
  );
}

function headlineOf(parse: Parse) {
  if (parse.accepted) {
    const readings = counted(parse.readingCount, "reading");
    return {
      tone: "good",
      word: "Accepted",
      facts: parse.count ? `${readings}, ${counted(parse.count, "tree")}` : readings,
    };
  }
  if (parse.error?.kind === "limit")
    return { tone: "warning", word: "Stopped at a limit", facts: "Only the installed agw can raise it." };
  if (!parse.explanations?.length) return { tone: "error", word: "Rejected" };
  return { tone: "error", word: "Starred", facts: `The nearest analysis has cost ${parse.cost ?? 0}.` };
}

function Findings({ parse }: { parse: Parse }) {
  const readings = parse.readings.filter((values) => parse.accepted && Object.keys(values).length > 0);
  const moreReadings = readings.length > 0 ? parse.readingCount - readings.length : 0;
  const { shown, more } = reportsOf(parse);
  return (
    <>
      {readings.length > 0 && (
        <ol class={readings.length > 1 ? "readings" : "readings is-single"} aria-label="Readings">
          {readings.map((values) => (
            <Reading values={values} />
          ))}
        </ol>
      )}
      {moreReadings > 0 && <p class="faint">and {counted(moreReadings, "more reading")}</p>}
      {parse.explanations?.length ? <Explanations sets={parse.explanations} /> : null}
      {shown.length > 0 && (
        <ul class="reports" aria-label="Errors and warnings">
          {shown.map((report) => (
            <ReportRow report={report} />
          ))}
          {more > 0 && <li class="faint">and {more} more</li>}
        </ul>
      )}
    </>
  );
}

function contents() {
  const compiled = compilation.progress.value;
  const { answer, error } = parsing.progress.value;
  if (compiled.error) {
    const word = isRefusal(compiled.error) ? "The grammar has errors" : "The engine has stopped";
    return { headline: { tone: "error", word }, body: <Trouble of={compilation} /> };
  }
  if (error) {
    const word = isRefusal(error) ? "Not parsed" : "The engine has stopped";
    return { headline: { tone: "error", word }, body: <Trouble of={parsing} /> };
  }
  if (answer) return { headline: headlineOf(answer), body: <Findings parse={answer} /> };
  return { headline: { tone: "quiet", word: grammar.value ? "Parsing…" : "Loading the grammar…" }, body: null };
}

export function Verdict() {
  const { headline, body } = contents();
  const isBusy = compilation.progress.value.isBusy || parsing.progress.value.isBusy;
  return (
    <section class="verdict" aria-label="Result" aria-busy={isBusy} tabIndex={0}>
      <Headline {...headline} />
      {body}
    </section>
  );
}
