import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, onTestFinished, test, vi } from "vitest";
import * as wasm from "#engine/single";
import { ProblemKeeper } from "./context";
import core from "./core";
import { specOf, withEdit } from "./spec";

const { memory } = wasm.initSync({
  module: readFileSync(createRequire(import.meta.url).resolve("#engine/single.wasm")),
});

const SMALL = specOf({ kind: "recipe", recipe: { family: "easy-cov", seed: 1, items: 8, targets: 30 } });

function worker() {
  const keeper = new ProblemKeeper(wasm);
  keeper.hold(SMALL);
  return { keeper, calls: core(keeper.context(memory), keeper) };
}

// The loop never yields, so no finalizer can free what the worker forgot to.
test("5,000 solves, each of a new instance, do not grow the engine's memory", () => {
  const { keeper, calls } = worker();
  // On the real clock, a busy machine would end the turns elsewhere, and so change what is allocated.
  let now = 0;
  vi.stubGlobal("performance", { now: () => (now += 0.5) });
  onTestFinished(() => void vi.unstubAllGlobals());
  const { solvers } = calls.catalogue();
  const solveMany = (count: number) => {
    for (let turn = 0; turn < count; turn++) {
      keeper.hold(specOf(SMALL.source, { budget: 1 + (turn % 2) }));
      calls.begin({ solver: solvers[turn % solvers.length].id });
      // One search in five is stopped at once, and one is left for the next to replace.
      while (!calls.advance(turn % 5 === 0 ? 0 : 60).progress.done && turn % 5 > 1);
      if (turn % 5 !== 1) calls.describe(calls.end().items);
    }
  };
  // The allocator reaches its high-water mark, one page up, only after a thousand solves or so.
  solveMany(5000);
  const before = calls.heapBytes();
  solveMany(5000);
  expect(calls.heapBytes()).toBe(before);
});

test("an edit that is refused leaves the problem as it was", () => {
  const { keeper, calls } = worker();
  const before = keeper.problem().toJson();
  expect(() => calls.examine(withEdit(SMALL, { required: [99] }))).toThrow(/required/);
  expect(keeper.problem().toJson()).toBe(before);
});

test("edits made one by one give the problem that a fresh worker builds", () => {
  const { keeper } = worker();
  let spec = SMALL;
  const constraints = [{ type: "knapsack" as const, costs: Array(8).fill(1), budget: 4 }];
  for (const edit of [{ budget: 2 }, { limit: 3 }, { constraints }, { excluded: [1] }, { budget: 5 }]) {
    const stepwise = keeper.problem().edit(edit).toJson();
    spec = withEdit(spec, edit);
    keeper.hold(spec);
    expect(keeper.problem().toJson()).toBe(stepwise);
    expect(new ProblemKeeper(wasm).stage(spec).toJson()).toBe(stepwise);
  }
});
