import type { TreeNode } from "../node";
import { pathTo, type Replay } from "../replay";

/** Past this many nodes, the deepest branches are folded. */
export const MOST_SHOWN = 10_000;

export interface Folding {
  /** Folds each branch that the search has left. */
  finished?: boolean;
  /** These stay in sight, whatever is folded. */
  keep?: readonly (TreeNode | undefined)[];
  most?: number;
}

export interface Layout {
  /** The nodes shown at each depth, from left to right. */
  rows: TreeNode[][];
  /** By node index: where it stands, in a tree with one unit of width for each leaf. */
  x: Float32Array;
  /** By node index: how many nodes are folded into it. */
  folded: Int32Array;
  width: number;
  shown: number;
  total: number;
}

/** Lays out the tree as it stands at `position`, in time linear in its size. */
export function layOut(replay: Replay, position: number, folding: Folding = {}): Layout {
  const total = replay.nodeCount(position);
  const { rows, isOpened, shown } = unfold(replay, position, total, folding);
  const sizes = new Int32Array(total).fill(1);
  for (let index = total - 1; index > 0; index--) {
    const { parent } = replay.nodes[index];
    if (parent) sizes[parent.index] += sizes[index];
  }

  const widths = new Float32Array(total);
  const folded = new Int32Array(total);
  for (const row of rows.toReversed()) {
    for (const { index, parent } of row) {
      if (!isOpened[index]) folded[index] = sizes[index] - 1;
      widths[index] ||= 1;
      if (parent) widths[parent.index] += widths[index];
    }
  }

  const x = new Float32Array(total);
  const nextLeft = new Float32Array(total);
  let width = 0;
  for (const row of rows) {
    for (const { index, parent } of row) {
      nextLeft[index] = parent ? nextLeft[parent.index] : width;
      x[index] = nextLeft[index] + widths[index] / 2;
      if (parent) nextLeft[parent.index] += widths[index];
      else width += widths[index];
    }
  }
  return { rows, x, folded, width, shown, total };
}

/** Opens nodes level by level for as long as their children fit, and always on the way to a kept node. */
function unfold(replay: Replay, position: number, total: number, folding: Folding) {
  const { finished = false, keep = [], most = MOST_SHOWN } = folding;
  const childCounts = new Int32Array(total);
  let row: TreeNode[] = [];
  for (let index = 0; index < total; index++) {
    const node = replay.nodes[index];
    if (node.parent) childCounts[node.parent.index] += 1;
    else row.push(node);
  }
  const isOpened = new Uint8Array(total);
  let shown = row.length;
  const open = ({ index }: TreeNode) => {
    if (!isOpened[index]) shown += childCounts[index];
    isOpened[index] = 1;
  };
  for (const node of keep) if (node && node.index < total) pathTo(node).forEach(open);

  const rows: TreeNode[][] = [];
  while (row.length > 0) {
    rows.push(row);
    const next: TreeNode[] = [];
    for (const node of row) {
      const isDone = finished && node.parent !== undefined && Math.min(node.leftAt, node.prunedAt) <= position;
      if (!isOpened[node.index] && !isDone && shown + childCounts[node.index] <= most) open(node);
      if (!isOpened[node.index]) continue;
      for (let child = 0; child < childCounts[node.index]; child++) next.push(node.children[child]);
    }
    row = next;
  }
  return { rows, isOpened, shown };
}

export type Direction = "up" | "down" | "left" | "right";

/** The shown node next to `node`, for walking the tree by keyboard. */
export function neighbour({ rows, total }: Layout, node: TreeNode, direction: Direction): TreeNode | undefined {
  if (direction === "up") return node.parent;
  if (direction === "down") return node.children.find(({ index }) => index < total);
  const row = rows[node.depth] ?? [];
  return row[row.indexOf(node) + (direction === "left" ? -1 : 1)];
}
