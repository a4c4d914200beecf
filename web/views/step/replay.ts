import type { TraceEvent } from "#engine/single";
import { Heap } from "./heap";
import type { TreeNode } from "./node";

const NEVER = Number.POSITIVE_INFINITY;

/** A `leaf` was not ruled out by a bound: there was nothing to add to it. */
export type NodeState = "open" | "expanded" | "pruned" | "leaf";

export type Landmark = "incumbent" | "prune" | "push" | "restart";

/** How many of the sorted entries have a key of at most `limit`. */
export function countUpTo<T>(sorted: readonly T[], limit: number, key: (entry: T) => number = Number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (key(sorted[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** From the root down to `node`. */
export function pathTo(node: TreeNode | undefined): TreeNode[] {
  const path: TreeNode[] = [];
  for (let above = node; above; above = above.parent) path.push(above);
  return path.reverse();
}

/** How a node's set differs from its parent's. */
export function changeOf({ set, parent }: TreeNode): { added: number[]; removed: number[] } {
  const before = parent?.set ?? set;
  const [had, has] = [new Set(before), new Set(set)];
  return { added: set.filter((item) => !had.has(item)), removed: before.filter((item) => !has.has(item)) };
}

const endsLeaf = (reason: TraceEvent["reason"]) => reason === "noCandidates" || reason === "goal";
const namesNode = ({ step, reason }: TraceEvent) => step !== "finish" || reason === "goal";

/** A trace, indexed so that the search can be shown as it stood after any event. */
export class Replay {
  readonly events: readonly TraceEvent[];
  readonly nodes: TreeNode[] = [];
  readonly usesHeap: boolean;
  readonly #byId = new Map<number, TreeNode>();
  readonly #landmarks: Record<Landmark, number[]> = { incumbent: [], prune: [], push: [], restart: [] };
  #heap: Heap | undefined;

  constructor(events: readonly TraceEvent[]) {
    this.events = events;
    this.usesHeap = events.some(({ step }) => step === "push");
    // A node may be bounded, or yield an incumbent, before the event that names its parent.
    const creations = new Map<number, TraceEvent>();
    for (const event of events) {
      const creates = event.parent != null || event.step === "visit" || event.step === "push";
      if (creates && !creations.has(event.node)) creations.set(event.node, event);
    }
    events.forEach((event, position) => {
      if (!namesNode(event)) return;
      const node = this.#byId.get(event.node) ?? this.#create(creations.get(event.node) ?? event, position);
      this.#note(node, event, position);
    });
  }

  get last(): number {
    return this.events.length - 1;
  }

  /** The node that the event at `position` is about. The end of a search may be about none. */
  nodeAt(position: number): TreeNode | undefined {
    const event = this.events[position];
    return event && namesNode(event) ? this.#byId.get(event.node) : undefined;
  }

  nodeCount(position: number): number {
    return countUpTo(this.nodes, position, (node) => node.bornAt);
  }

  count(landmark: Landmark, position: number): number {
    return countUpTo(this.#landmarks[landmark], position);
  }

  next(landmark: Landmark, position: number): number | undefined {
    return this.#landmarks[landmark][this.count(landmark, position)];
  }

  previous(landmark: Landmark, position: number): number | undefined {
    return this.#landmarks[landmark][this.count(landmark, position - 1) - 1];
  }

  positionsOf(landmark: Landmark): readonly number[] {
    return this.#landmarks[landmark];
  }

  /** The best set so far, and the node where it was found. */
  incumbentAt(position: number): { set: number[]; value: number; node: TreeNode | undefined } | undefined {
    const found = this.previous("incumbent", position + 1);
    if (found === undefined) return undefined;
    return { set: this.events[found].set, value: this.events[found].g, node: this.nodeAt(found) };
  }

  stateOf(node: TreeNode, position: number): NodeState {
    if (node.expandedAt <= position) return "expanded";
    if (node.prunedAt > position) return "open";
    return endsLeaf(this.events[node.prunedAt].reason) ? "leaf" : "pruned";
  }

  /** The position of the node's latest event that `matches`, up to `position`. */
  latest(node: TreeNode, position: number, matches: (event: TraceEvent) => boolean): number | undefined {
    for (let index = countUpTo(node.events, position) - 1; index >= 0; index--) {
      if (matches(this.events[node.events[index]])) return node.events[index];
    }
    return undefined;
  }

  /** The latest event that gives the node's h and f. */
  boundOf(node: TreeNode, position: number): TraceEvent | undefined {
    return this.events[this.latest(node, position, ({ h }) => h != null) ?? -1];
  }

  /** The position of the latest knapsack at the node, or else at the nearest node above it that has one. */
  drawingFor(node: TreeNode | undefined, position: number): number | undefined {
    for (let above = node; above; above = above.parent) {
      const found = this.latest(above, position, ({ knapsack }) => knapsack !== null);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** The nodes on the heap, the next to come off first. */
  heapAt(position: number): readonly TreeNode[] {
    this.#heap ??= new Heap(this.nodes, this.events);
    return this.#heap.at(position);
  }

  /** The nodes that a depth-first search is inside of, the root first. */
  stackAt(position: number): TreeNode[] {
    return pathTo(this.nodeAt(position)).filter((node) => node.leftAt > position);
  }

  /** The items that the node has announced children for and not yet tried. */
  pendingOf(node: TreeNode, position: number): number[] {
    const branch = this.latest(node, position, ({ step }) => step === "branch");
    if (branch === undefined || node.prunedAt <= position) return [];
    const born = (limit: number) => countUpTo(node.children, limit, (child) => child.bornAt);
    return this.events[branch].items.slice(born(position) - born(branch));
  }

  #create({ step, node: id, parent: parentId, set, g, items }: TraceEvent, position: number): TreeNode {
    const parent = parentId == null ? undefined : this.#byId.get(parentId);
    const node: TreeNode = {
      index: this.nodes.length,
      parent,
      children: [],
      depth: parent ? parent.depth + 1 : 0,
      set,
      g,
      decided: step === "visit" ? items : [],
      events: [],
      bornAt: position,
      pushedAt: NEVER,
      poppedAt: NEVER,
      expandedAt: NEVER,
      prunedAt: NEVER,
      leftAt: NEVER,
    };
    if (parent) {
      parent.children.push(node);
      parent.expandedAt = Math.min(parent.expandedAt, position);
    }
    this.nodes.push(node);
    this.#byId.set(id, node);
    return node;
  }

  #note(node: TreeNode, { step, reason }: TraceEvent, position: number): void {
    node.events.push(position);
    if (step === "push") node.pushedAt = Math.min(node.pushedAt, position);
    if (step === "pop") node.poppedAt = position;
    if (step === "branch") node.expandedAt = Math.min(node.expandedAt, position);
    if (step === "prune" || step === "finish") node.prunedAt = position;
    if (step === "leave") node.leftAt = position;
    if (step in this.#landmarks && !endsLeaf(reason)) this.#landmarks[step as Landmark].push(position);
    // A new round empties the heap.
    if (step === "restart")
      for (const old of this.nodes) if (old.pushedAt < position) old.poppedAt = Math.min(old.poppedAt, position);
  }
}
