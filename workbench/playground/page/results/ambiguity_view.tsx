// The smallest spans that have several analyses, each with its rival productions.
import type { Ambiguity } from "../agw/answers";
import { parse } from "../agw/parse";
import { abridged, counted } from "../controls/wording";
import { markedRange } from "../editor/pointing";
import { SourceLink } from "../editor/source_link";

function Rivals({ ambiguity }: { ambiguity: Ambiguity }) {
  return (
    <ol class="rivals">
      {ambiguity.rivals.map(({ bracketing, attributes, production, file, line }) => (
        <li>
          <code>{abridged(bracketing, 400)}</code>{" "}
          {attributes && <code class="value">{abridged(attributes, 400)}</code>}
          <span class="note">
            {file && (
              <>
                <SourceLink file={file} line={line} />{" "}
              </>
            )}
            <code>{production}</code>
          </span>
        </li>
      ))}
    </ol>
  );
}

export function AmbiguityView() {
  if (!parse.value) return null;
  const { accepted, ambiguities = [], more_ambiguities: more = 0, text, offsetOf } = parse.value;
  if (ambiguities.length === 0) {
    return (
      <p class="empty">
        {accepted ? "The input has one tree, so nothing in it is ambiguous." : "The input is not accepted."}
      </p>
    );
  }

  return (
    <div class="scrolling">
      {ambiguities.map((ambiguity) => {
        const range = { from: offsetOf(ambiguity.offset), to: offsetOf(ambiguity.end_offset) };
        const analyses = counted(ambiguity.rivals.length, "analysis", "analyses");
        return (
          <article class="card">
            <h3>
              <code>{ambiguity.symbol}</code> has {ambiguity.more_rivals ? `more than ${analyses}` : analyses} of{" "}
              <button class="link excerpt" title="Mark it in the input" onClick={() => (markedRange.value = range)}>
                {abridged(text.slice(range.from, range.to), 60) || "the empty text"}
              </button>
            </h3>
            <Rivals ambiguity={ambiguity} />
          </article>
        );
      })}
      {more > 0 && <p class="faint">and {counted(more, "more span")}</p>}
    </div>
  );
}
