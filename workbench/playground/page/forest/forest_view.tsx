// The shared forest of all the trees: drawn, or as a grammar whose only sentence is the input.
import { outputOf, slowRunner } from "../agw/engine";
import { follow } from "../agw/follow";
import { commandOnInput, sizeLimits, timeLimit } from "../agw/grammar";
import { CheckBox } from "../controls/check_box";
import { counted } from "../controls/wording";
import { Awaiting } from "../results/awaiting";
import { show, viewMember } from "../work/current";
import { ForestDrawing } from "./forest_drawing";
import { type Graph, layOutGraph } from "./graphviz";

const mostEdges = 2000;
const mostLines = 2000;
const [result, asText] = [viewMember("result"), viewMember("forestAsText")];

type Forest = { graph: Graph } | { lines: readonly string[]; remark: string };

const growing = follow<Forest>(() => {
  if (result.value !== "forest") return undefined;
  const options = ["--forest", "--why", timeLimit, ...sizeLimits(64)];
  const [drawn, written] = [
    commandOnInput("parse", [...options, "--format=dot"]),
    commandOnInput("parse", [...options, "--json"]),
  ];
  const wantsText = asText.value;
  if (!drawn || !written) return undefined;

  return async (signal) => {
    let remark = "VP_2_8 is a VP from token 2 to token 8.";
    if (!wantsText) {
      const dot = outputOf(await slowRunner.run(drawn, { signal }));
      if (dot.split(/^ *n\w+ -> /m, mostEdges + 2).length <= mostEdges + 1)
        return { graph: await layOutGraph(dot, signal) };
      remark = `The forest has more than ${counted(mostEdges, "edge")}, too many to draw.`;
    }
    const { forest = [] } = JSON.parse(outputOf(await slowRunner.run(written, { signal }))) as { forest?: string[] };
    return { lines: forest, remark };
  };
}, 100);

function ForestText({ lines, remark }: { lines: readonly string[]; remark: string }) {
  if (lines.length === 0) return <p class="empty">The input is not accepted, so it has no forest.</p>;
  return (
    <div class="scrolling" tabIndex={0}>
      <p class="faint">{remark}</p>
      <pre>
        {lines
          .slice(0, mostLines)
          .map((line) => (line.length > 1000 ? `${line.slice(0, 1000)}…` : line))
          .join("\n")}
      </pre>
      {lines.length > mostLines && <p class="faint">and {counted(lines.length - mostLines, "more node")}</p>}
    </div>
  );
}

export function ForestView() {
  return (
    <>
      <div class="toolbar">
        <span class="faint">A filled node has several analyses. Nodes .1 and .2 differ in attributes.</span>
        <span class="spacer" />
        <CheckBox checked={asText.value} onChange={(forestAsText) => show({ forestAsText })}>
          As text
        </CheckBox>
      </div>
      <Awaiting of={growing} doing="Drawing the forest…">
        {(forest) => ("graph" in forest ? <ForestDrawing graph={forest.graph} /> : <ForestText {...forest} />)}
      </Awaiting>
    </>
  );
}
