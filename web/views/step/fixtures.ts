import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Problem, Step, TraceEvent } from "#engine/single";
import * as wasm from "#engine/single";
import type { Recording, Setup } from "./recorder";
import { Replay } from "./replay";
import { Scale } from "./scale";

// For unit tests, which run the real engine in their own thread.
wasm.initSync({ module: readFileSync(createRequire(import.meta.url).resolve("#engine/single.wasm")) });

export { wasm };

export function recorded(problem: Problem, { solver, alpha, switches }: Setup): Recording {
  const search = new wasm.Search(problem, { solver: solver.id, alpha, switches, trace: 100_000 });
  while (!search.advance(1e9).done);
  const [replay, outcome] = [new Replay(search.takeTrace().events), search.result()];
  search.free();
  const [labels, scale] = [new Map(problem.labels().entries()), new Scale(problem.summary())];
  return { solver, alpha, switches, replay, outcome, labels, scale };
}

export function event(step: Step, node: number, fields: Partial<TraceEvent> = {}): TraceEvent {
  const blank = { parent: null, h: null, f: null, reason: null, knapsack: null, upperBound: null, alpha: null };
  return { step, node, set: [], g: 0, items: [], incumbent: 0, ...blank, ...fields };
}

/** A depth-first walk of a tree in which each inner node has `fanOut` children. */
export function fullTree(fanOut: number, depth: number): Replay {
  const events: TraceEvent[] = [];
  let count = 0;
  const visit = (parent: number | null, level: number) => {
    const node = count++;
    events.push(event("visit", node, { parent }));
    for (let child = 0; level < depth && child < fanOut; child++) visit(node, level + 1);
    events.push(event(level < depth ? "leave" : "prune", node));
  };
  visit(null, 0);
  return new Replay(events);
}
