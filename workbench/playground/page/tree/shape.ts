// The tree as it is shown: under its labels, with long rows in groups, and with all but its top folded at first.
// Nothing here recurses, since a tree can be as deep as its input is long.
import type { SyntaxNode } from "../agw/answers";

/** A row of more children than this is cut into groups. */
const widestRow = 50;
/** How much is open at first, and how much more appears when a node is unfolded: in nodes, and in characters across. */
const room = { nodes: 160, width: 130 };
/** The most characters that are shown of a folded node's text. */
export const coveredLength = 14;

export interface Branch {
  /** The position of its node in agw's list. Groups are numbered after the last. */
  readonly id: number;
  /** Nothing for a group. */
  readonly node: SyntaxNode | undefined;
  readonly title: string;
  readonly span: readonly [number, number];
  children: Branch[];
  startsFolded: boolean;
}

export function hasLabels(nodes: readonly SyntaxNode[]): boolean {
  return nodes.some((node) => node.label !== undefined || node.hidden);
}

/** The children of a node whose label is `none` take its place. */
function branchesOf(nodes: readonly SyntaxNode[], useLabels: boolean): Branch[] {
  const branches: Branch[] = [];
  const holders: (Branch | undefined)[] = [];
  nodes.forEach((node, id) => {
    const holder = holders[node.parent];
    if (useLabels && node.hidden && holder) {
      holders[id] = holder;
      return;
    }
    const title = (useLabels ? node.label : undefined) ?? node.symbol ?? (node.text || node.token) ?? "";
    const branch: Branch = { id, node, title, span: node.span, children: [], startsFolded: false };
    holder?.children.push(branch);
    holders[id] = branch;
    branches.push(branch);
  });
  return branches;
}

function groupChildren(branch: Branch, nextId: () => number): void {
  const total = branch.children.length;
  for (let size = widestRow; branch.children.length > widestRow; size *= widestRow) {
    const row = branch.children;
    branch.children = Array.from({ length: Math.ceil(row.length / widestRow) }, (_, number) => {
      const children = row.slice(number * widestRow, (number + 1) * widestRow);
      const title = `${number * size + 1}–${Math.min(total, (number + 1) * size)}`;
      const span = [children[0]?.span[0] ?? 0, children.at(-1)?.span[1] ?? 0] as const;
      return { id: nextId(), node: undefined, title, span, children, startsFolded: false };
    });
  }
}

/** In characters, with nothing open below it. */
function closedWidth({ title, span }: Branch): number {
  return 2 + Math.max(title.length, Math.min(coveredLength, span[1] - span[0]));
}

/** Opens nodes breadth first while there is room. Each that stays folded has room of its own for when it is unfolded. */
function foldBelowTop(root: Branch): void {
  const tops = [root];
  for (const top of tops) {
    let [nodes, width] = [0, closedWidth(top)];
    const queue = [top];
    for (const branch of queue) {
      const { children } = branch;
      const wider = children.reduce((sum, child) => sum + closedWidth(child), width - closedWidth(branch));
      const fits = nodes + children.length <= room.nodes && wider <= Math.max(width, room.width);
      // A triangle over one word would hide nothing.
      const holdsOneWord = children.length === 1 && children[0]?.children.length === 0;
      if (children.length === 0) continue;
      if (branch === top || fits || holdsOneWord) {
        [nodes, width] = [nodes + children.length, wider];
        queue.push(...children);
      } else {
        branch.startsFolded = true;
        tops.push(branch);
      }
    }
  }
}

export function shapeTree(nodes: readonly SyntaxNode[], useLabels: boolean): Branch | undefined {
  const branches = branchesOf(nodes, useLabels);
  let lastId = nodes.length;
  for (const branch of branches) groupChildren(branch, () => lastId++);
  if (branches[0]) foldBelowTop(branches[0]);
  return branches[0];
}
