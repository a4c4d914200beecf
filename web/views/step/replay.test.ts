import { describe, expect, test } from "vitest";
import { event } from "./fixtures";
import type { TreeNode } from "./node";
import { changeOf, Replay } from "./replay";
import { staircaseOf } from "./staircase";

const indices = (nodes: readonly TreeNode[]) => nodes.map(({ index }) => index);

describe("a depth-first trace", () => {
  const replay = new Replay([
    event("incumbent", 0, { set: [9], g: 2 }),
    event("visit", 0),
    event("bound", 0, { h: 8, f: 8 }),
    event("branch", 0, { items: [4, 7] }),
    event("visit", 1, { parent: 0, set: [4], g: 5 }),
    event("incumbent", 1, { set: [4], g: 5 }),
    event("prune", 1, { set: [4], reason: "noCandidates" }),
    event("visit", 2, { parent: 0, set: [7], g: 1 }),
    event("prune", 2, { set: [7], reason: "bound" }),
    event("bound", 0, { h: 5, f: 5 }),
    event("leave", 0),
    event("finish", 0, { reason: "exhausted" }),
  ]);
  const [root, first, second] = replay.nodes;

  test("an incumbent before the root's visit does not become the root's set", () => {
    expect(root.set).toEqual([]);
    expect(replay.incumbentAt(0)).toEqual({ set: [9], value: 2, node: root });
    expect(replay.incumbentAt(5)?.node).toBe(first);
  });

  test("nothing of the future shows at an earlier position", () => {
    expect([3, 4, 6, 7].map((position) => replay.nodeCount(position))).toEqual([1, 2, 2, 3]);
    expect([2, 3].map((position) => replay.stateOf(root, position))).toEqual(["open", "expanded"]);
    expect([7, 8].map((position) => replay.stateOf(second, position))).toEqual(["open", "pruned"]);
    expect([1, 2, 8, 9].map((position) => replay.boundOf(root, position)?.f)).toEqual([undefined, 8, 8, 5]);
  });

  test("a node with nothing to add is not shown as pruned by a bound", () => {
    expect(replay.stateOf(first, 6)).toBe("leaf");
  });

  test("the stack is the path to the current node, and knows the children to come", () => {
    expect([4, 7, 10, 11].map((position) => indices(replay.stackAt(position)))).toEqual([[0, 1], [0, 2], [], []]);
    expect([2, 3, 4, 7].map((position) => replay.pendingOf(root, position))).toEqual([[], [4, 7], [7], []]);
    expect(changeOf(second)).toEqual({ added: [7], removed: [] });
  });

  test("jumps go strictly forward or back, and pass over a leaf on the way to a prune", () => {
    expect([0, 6, 8].map((position) => replay.next("prune", position))).toEqual([8, 8, undefined]);
    expect([0, 5, 6].map((position) => replay.previous("incumbent", position))).toEqual([undefined, 0, 5]);
  });
});

describe("a best-first trace", () => {
  const replay = new Replay([
    event("push", 0, { f: 9 }),
    event("pop", 0),
    event("bound", 1, { parent: 0, f: 6 }),
    event("push", 1, { parent: 0, f: 6 }),
    event("push", 2, { parent: 0, f: 7 }),
    event("push", 3, { parent: 0, f: 7 }),
    event("pop", 3),
    event("restart", 4),
    event("push", 4, { f: 9 }),
    event("pop", 4),
    event("finish", 4, { reason: "goal" }),
  ]);

  test("the heap lists the largest f first, and ties as the solver broke them", () => {
    expect([0, 1, 2, 5, 6].map((position) => indices(replay.heapAt(position)))).toEqual([
      [0],
      [],
      [],
      [3, 2, 1],
      [2, 1],
    ]);
  });

  test("a new round has a root of its own and an empty heap", () => {
    expect([7, 8].map((position) => indices(replay.heapAt(position)))).toEqual([[], [4]]);
    expect(replay.nodes[4].parent).toBeUndefined();
    expect(replay.nodeAt(10)).toBe(replay.nodes[4]);
  });
});

test("the staircase meets the budget at g + h, above a base where the method has one", () => {
  const pieces = [
    { item: 0, gain: 6, cost: 0, fraction: 1 },
    { item: 1, gain: 4, cost: 4, fraction: 0.5 },
    { item: 2, gain: 0, cost: 1, fraction: 0 },
  ];
  const bound = event("bound", 0, { g: 10, h: 11, knapsack: { capacity: 2, pieces } });
  expect(staircaseOf(bound)).toMatchObject({ floor: 10, reach: 18, stairs: [{ bottom: 10 }, { left: 0, bottom: 16 }] });
  expect(staircaseOf(bound, true)).toMatchObject({ floor: 13, reach: 21 });
});
