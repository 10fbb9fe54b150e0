// The drawing of a tree on the page. A click or the arrow keys choose a node, and a double click or Enter folds it.
import { useMemo, useRef } from "preact/hooks";

import { Zoomable } from "../controls/zoomable";
import { show } from "../work/current";
import { Edges, FigureMarks } from "./drawing";
import { fullHeight, type Layout, type Placed } from "./layout";
import { chosen, toggleFold } from "./shown_tree";

const elementId = (node: Placed) => `node-${node.data.branch.id}`;
const choose = (node: Placed | undefined) => show({ node: node?.data.branch.id ?? null });

function TreeItem({ node, isChosen }: { node: Placed; isChosen: boolean }) {
  const { branch, title, index, covered, width, height } = node.data;
  const canFold = branch.children.length > 0;
  return (
    <g
      id={elementId(node)}
      class="node"
      role="treeitem"
      aria-label={index ? `${title} ${index}` : title}
      aria-level={node.depth + 1}
      aria-selected={isChosen}
      aria-expanded={canFold ? covered === undefined : undefined}
      transform={`translate(${node.x} ${node.y})`}
    >
      <g
        onClick={(event) => {
          if (event.detail > 1) return;
          if (event.target instanceof Element && event.target.closest(".folded")) toggleFold(branch);
          else choose(node);
        }}
      >
        <rect class="plate" x={-width / 2} width={width} height={height} rx={5} />
        <FigureMarks figure={node.data} />
      </g>
      {canFold && (
        <g class="handle" transform={`translate(${width / 2 + 2} 2)`} onClick={() => toggleFold(branch)}>
          <title>{covered === undefined ? "Fold" : "Unfold"}</title>
          <circle r={7} />
          <path d={covered === undefined ? "M-3.5 0h7" : "M-3.5 0h7M0 -3.5v7"} />
        </g>
      )}
    </g>
  );
}

/** The arrows go where they point: to the parent, the first child, and the neighbours in the row. */
function neighbour(layout: Layout, node: Placed, key: string): Placed | null | undefined {
  if (key === "ArrowUp") return node.parent;
  if (key === "ArrowDown") return node.children?.[0];
  const next = layout.nodes[layout.nodes.indexOf(node) + (key === "ArrowLeft" ? -1 : 1)];
  return next?.depth === node.depth ? next : undefined;
}

function onKeyDown(event: KeyboardEvent, layout: Layout): void {
  const node = chosen.value;
  if (event.key.startsWith("Arrow")) choose(node ? (neighbour(layout, node, event.key) ?? node) : layout.nodes[0]);
  else if (event.key === "Home") choose(layout.nodes[0]);
  else if (event.key === "Escape") choose(undefined);
  else if (node && (event.key === "Enter" || event.key === " ")) toggleFold(node.data.branch);
  else return;
  event.preventDefault();
}

/** In preorder, which is how a screen reader takes the levels. */
function inPreorder(layout: Layout): Placed[] {
  const nodes: Placed[] = [];
  layout.nodes[0]?.eachBefore((node) => nodes.push(node));
  return nodes;
}

export function TreeCanvas({ layout, subject }: { layout: Layout; subject: unknown }) {
  const node = chosen.value;
  const wasOnName = useRef(false);
  const focus = useMemo(
    () => node && { x: node.x - node.data.width / 2, y: node.y, width: node.data.width, height: fullHeight(node.data) },
    [node],
  );
  const frame = {
    role: "tree" as const,
    "aria-label": "Syntax tree",
    "aria-activedescendant": node && elementId(node),
    onKeyDown: (event: KeyboardEvent) => onKeyDown(event, layout),
    // The first click chooses a node, and the tree makes room for the inspector. So the second may land anywhere.
    onMouseDownCapture(event: MouseEvent) {
      const target = event.target instanceof Element ? event.target : undefined;
      if (event.detail === 1)
        wasOnName.current = Boolean(target?.closest(".node") && !target.closest(".folded, .handle"));
      if (event.detail === 2 && wasOnName.current && node) toggleFold(node.data.branch);
    },
  };
  return (
    <Zoomable bounds={layout.bounds} centre={0} subject={subject} focus={focus} frame={frame}>
      <Edges layout={layout} />
      {inPreorder(layout).map((item) => (
        <TreeItem key={item.data.branch.id} node={item} isChosen={item === node} />
      ))}
    </Zoomable>
  );
}
