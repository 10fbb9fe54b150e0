// A tree as an SVG document, folded as it is on the page. It is built as a DOM, so its texts are escaped when it is written.
import { render } from "preact";

import { Edges, FigureMarks } from "./drawing";
import type { Layout } from "./layout";

const margin = 10;

export function svgDocument(layout: Layout): string {
  const { bounds } = layout;
  const [x, y] = [Math.floor(bounds.x) - margin, bounds.y - margin];
  const [width, height] = [Math.ceil(bounds.width) + 2 * margin, bounds.height + 2 * margin];
  const holder = document.createElement("div");
  render(
    <svg width={width} height={height} viewBox={`${x} ${y} ${width} ${height}`}>
      <rect x={x} y={y} width={width} height={height} fill="white" />
      <Edges layout={layout} />
      {layout.nodes.map((node) => (
        <g transform={`translate(${node.x} ${node.y})`}>
          <FigureMarks figure={node.data} />
        </g>
      ))}
    </svg>,
    holder,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(holder.firstChild ?? holder)}\n`;
}
