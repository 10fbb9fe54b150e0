// A forest that Graphviz has laid out. An ambiguous node is filled, and has a dashed edge to each of its analyses.
import { useMemo } from "preact/hooks";

import { Zoomable } from "../controls/zoomable";
import type { Graph } from "./graphviz";

const pointsPerInch = 72;
const lineHeight = 15;

const numbersOf = (list: string) => list.split(",").map(Number);

function ForestNode({ node }: { node: NonNullable<Graph["objects"]>[number] }) {
  if (node.pos === undefined) return null;
  const [x, y] = numbersOf(node.pos);
  if (node.shape === "point") return <circle class="analysis" cx={x} cy={y} r={3.5} />;
  const [width, height] = [pointsPerInch * Number(node.width), pointsPerInch * Number(node.height)];
  const lines = (node._ldraw_ ?? []).flatMap(({ text }) => text ?? []);
  const isWord = node.shape === "plaintext";
  return (
    <g transform={`translate(${numbersOf(node.pos).join(" ")})`}>
      {!isWord && (
        <rect
          class={node.style?.includes("filled") ? "box is-ambiguous" : "box"}
          x={-width / 2}
          y={-height / 2}
          width={width}
          height={height}
          rx={6}
        />
      )}
      {lines.map((line, number) => (
        <text class={isWord ? "word" : "symbol"} y={4.5 + lineHeight * (number - (lines.length - 1) / 2)}>
          {line}
        </text>
      ))}
    </g>
  );
}

/** An edge is a run of cubic curves: a first point, and then three for each. */
function curvesOf(graph: Graph, isDashed: boolean): string {
  return (graph.edges ?? [])
    .filter((edge) => (edge.style === "dashed") === isDashed)
    .flatMap((edge) => edge._draw_ ?? [])
    .map(({ points }) => (points ? `M${points[0]?.join(" ") ?? ""}C${points.slice(1).flat().join(" ")}` : ""))
    .join("");
}

export function ForestDrawing({ graph }: { graph: Graph }) {
  const bounds = useMemo(() => {
    const [left = 0, first = 0, right = 0, second = 0] = numbersOf(graph.bb);
    return { x: left, y: Math.min(first, second), width: right - left, height: Math.abs(second - first) };
  }, [graph]);
  return (
    <Zoomable bounds={bounds} subject={graph} frame={{ role: "img", "aria-label": "Shared forest" }}>
      <g class="forest">
        <path class="edge" d={curvesOf(graph, false)} />
        <path class="edge is-dashed" d={curvesOf(graph, true)} />
        {graph.objects?.map((node) => (
          <ForestNode node={node} />
        ))}
      </g>
    </Zoomable>
  );
}
