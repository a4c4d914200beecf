import type { TraceEvent } from "#engine/single";
import type { TreeNode } from "./node";

/** A best-first search's heap at any moment. It is read several times a frame, so it is sorted once and kept flat. */
export class Heap {
  readonly #ranked: TreeNode[];
  readonly #pushedAt: Float64Array;
  readonly #poppedAt: Float64Array;
  #latest: { position: number; nodes: TreeNode[] } | undefined;

  constructor(nodes: readonly TreeNode[], events: readonly TraceEvent[]) {
    const priority = (node: TreeNode) => events[node.pushedAt].f ?? 0;
    // Ties go as the solver broke them.
    this.#ranked = nodes
      .filter((node) => Number.isFinite(node.pushedAt))
      .sort((a, b) => priority(b) - priority(a) || a.poppedAt - b.poppedAt || a.index - b.index);
    this.#pushedAt = Float64Array.from(this.#ranked, (node) => node.pushedAt);
    this.#poppedAt = Float64Array.from(this.#ranked, (node) => node.poppedAt);
  }

  at(position: number): readonly TreeNode[] {
    if (this.#latest?.position !== position) {
      const [pushedAt, poppedAt] = [this.#pushedAt, this.#poppedAt];
      const nodes = this.#ranked.filter((_, rank) => pushedAt[rank] <= position && position < poppedAt[rank]);
      this.#latest = { position, nodes };
    }
    return this.#latest.nodes;
  }
}
