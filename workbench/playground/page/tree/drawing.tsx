// The marks of a tree. Their attributes draw it in black, as it is exported, and styles/drawings.css colours it on the page.
import { detailHeight, type Figure, fonts, type Layout, titleHeight, triangleHeight } from "./layout";

export function Edges({ layout }: { layout: Layout }) {
  const lines = layout.nodes.map(({ parent, x, y }) =>
    parent ? `M${parent.x} ${parent.y + parent.data.height}L${x} ${y}` : "",
  );
  return <path class="edge" d={lines.join("")} fill="none" stroke="black" />;
}

/** Drawn around the middle of its top. */
export function FigureMarks({ figure }: { figure: Figure }) {
  const { branch, title, index, details, covered, width, height } = figure;
  const isWord = branch.node?.token !== undefined;
  const isMended = branch.node?.missing || branch.node?.symbol === "%error";
  const base = Math.round(width / 2) - 4;
  return (
    <g text-anchor="middle" font-family={fonts.title.family} font-size={fonts.title.size}>
      <text class={isMended ? "mended" : isWord ? "word" : "symbol"} y={16} font-style={isWord ? "italic" : undefined}>
        {title}
        {index && (
          <tspan dy={4} font-size={10} font-style="italic">
            {index}
          </tspan>
        )}
      </text>
      {details.map((line, number) => (
        <text
          class="detail"
          y={titleHeight + 9 + number * detailHeight}
          font-family={fonts.detail.family}
          font-size={fonts.detail.size}
        >
          {line}
        </text>
      ))}
      {covered !== undefined && (
        <g class="folded">
          <path class="triangle" d={`M0 ${height}l${base} ${triangleHeight}H${-base}z`} fill="none" stroke="black" />
          <text class="word" y={height + triangleHeight + 16} font-style="italic">
            {covered}
          </text>
        </g>
      )}
    </g>
  );
}
