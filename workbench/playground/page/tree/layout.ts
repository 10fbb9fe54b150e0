// Gives each visible node of a tree its lines of text and its place, by d3's tidy layout.
import { hierarchy, type HierarchyPointNode, tree } from "d3-hierarchy";

import { abridged } from "../controls/wording";
import type { Box } from "../controls/zoomable";
import { type Branch, coveredLength } from "./shape";

export const fonts = {
  title: { family: "system-ui, sans-serif", size: 14 },
  detail: { family: "ui-monospace, Menlo, Consolas, monospace", size: 11 },
};
export const titleHeight = 22;
export const detailHeight = 14;
export const triangleHeight = 16;
const [gapAcross, gapDown] = [8, 20];
const mostAttributes = 3;
/** Past this many, nodes are drawn folded whatever was asked. */
const mostVisible = 3000;

export interface Figure {
  readonly branch: Branch;
  readonly title: string;
  readonly index: string;
  readonly details: readonly string[];
  /** The text under the triangle of a folded node. */
  readonly covered: string | undefined;
  readonly width: number;
  /** Without the triangle and its text. */
  readonly height: number;
  readonly children: Figure[];
}

/** `x` is the middle of a figure, and `y` its top. */
export type Placed = HierarchyPointNode<Figure>;

export interface Layout {
  /** Row by row, each from the left. */
  readonly nodes: readonly Placed[];
  readonly bounds: Box;
}

export interface LayoutOptions {
  readonly toggled: ReadonlySet<number>;
  readonly labels: boolean;
  readonly attributes: boolean;
  readonly textOf: (branch: Branch) => string;
}

const ruler = document.createElement("canvas").getContext("2d");

function widthOf(text: string, { family, size }: typeof fonts.title): number {
  if (!ruler) return text.length * size * 0.65;
  ruler.font = `${size}px ${family}`;
  return ruler.measureText(text).width;
}

function detailsOf({ node }: Branch): string[] {
  const lines = Object.entries(node?.attributes ?? {}).map(([name, value]) => abridged(`${name} = ${value}`, 26));
  if (lines.length <= mostAttributes) return lines;
  return [...lines.slice(0, mostAttributes - 1), `and ${lines.length - mostAttributes + 1} more`];
}

function figureOf(branch: Branch, mayOpen: boolean, options: LayoutOptions): Figure {
  const isFolded = branch.children.length > 0 && (!mayOpen || branch.startsFolded !== options.toggled.has(branch.id));
  const title = abridged(branch.title, 32);
  const index = options.labels ? abridged(branch.node?.index ?? "", 8) : "";
  const details = options.attributes ? detailsOf(branch) : [];
  const covered = isFolded ? abridged(options.textOf(branch), coveredLength) : undefined;
  const widths = [title + index, covered ?? ""].map((text) => widthOf(text, fonts.title));
  const width = 12 + Math.max(10, ...widths, ...details.map((line) => widthOf(line, fonts.detail)));
  const height = titleHeight + details.length * detailHeight;
  return { branch, title, index, details, covered, width, height, children: [] };
}

export function fullHeight(figure: Figure): number {
  return figure.height + (figure.covered === undefined ? 0 : triangleHeight + titleHeight);
}

function visibleFigures(root: Branch, options: LayoutOptions): Figure {
  const top = figureOf(root, true, options);
  const queue = [top];
  for (const figure of queue) {
    if (figure.covered !== undefined) continue;
    figure.children.push(
      ...figure.branch.children.map((child) => figureOf(child, queue.length < mostVisible, options)),
    );
    queue.push(...figure.children);
  }
  return top;
}

export function layOut(root: Branch, options: LayoutOptions): Layout {
  const place = tree<Figure>()
    .nodeSize([1, 1])
    .separation((left, right) => (left.data.width + right.data.width) / 2 + gapAcross);
  const nodes = place(hierarchy(visibleFigures(root, options))).descendants();

  const heights: number[] = [];
  for (const { depth, data, x, children } of nodes) {
    // Edges that reach far need more height, or they would run along their row.
    const reach = (children?.at(-1)?.x ?? x) - x;
    heights[depth] = Math.max(heights[depth] ?? 0, fullHeight(data) + Math.min(48, Math.floor(reach / 12)));
  }
  const tops = [0];
  heights.forEach((height, depth) => tops.push((tops[depth] ?? 0) + height + gapDown));

  let [left, right] = [0, 0];
  for (const node of nodes) {
    node.x = Math.round(node.x);
    node.y = tops[node.depth] ?? 0;
    left = Math.min(left, node.x - node.data.width / 2);
    right = Math.max(right, node.x + node.data.width / 2);
  }
  return { nodes, bounds: { x: left, y: 0, width: right - left, height: (tops.at(-1) ?? 0) - gapDown } };
}
