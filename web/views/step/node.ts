/** A node with its whole history. Times are positions in the trace, so any moment can be read off directly. */
export interface TreeNode {
  /** Its place in the order of creation, which puts parents first. */
  index: number;
  parent: TreeNode | undefined;
  children: TreeNode[];
  depth: number;
  set: number[];
  g: number;
  /** The items that its visit decided: to add, to drop, or to go without. */
  decided: number[];
  /** The positions of its events. */
  events: number[];
  bornAt: number;
  pushedAt: number;
  poppedAt: number;
  expandedAt: number;
  prunedAt: number;
  leftAt: number;
}
