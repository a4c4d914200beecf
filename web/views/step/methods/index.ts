import type { SolverInfo } from "#engine/single";
import type { Recording } from "../recorder";
import { bestFirst, filtered } from "./best-first";
import { depthFirst } from "./depth-first";
import { enumeration, greedy, localSearch, modifiedGreedy } from "./greedy";
import { lattice } from "./lattice";
import { levels } from "./levels";
import { type Explanation, type Method, Moment, said } from "./moment";

/** By the registry's `method`. */
const METHODS: Record<string, Method | undefined> = {
  levels,
  "depth-first": depthFirst,
  "best-first": bestFirst,
  filtered,
  lattice,
  greedy,
  "modified-greedy": modifiedGreedy,
  enumeration,
  "local-search": localSearch,
};

const UNTOLD: Method = { lines: () => [], explain: () => undefined };

export function methodOf(solver: SolverInfo): Method {
  return METHODS[solver.method] ?? UNTOLD;
}

/** The line to light and the sentence to show. An event that its method does not tell lights no line. */
export function explain(recording: Recording, position: number): Explanation {
  const now = new Moment(recording, position);
  if (now.event.reason === "memory") return said("finish", `The search has reached its memory limit: ${now.verdict}.`);
  return methodOf(recording.solver).explain(now) ?? said("", `At ${now.set}, worth ${now.g}: ${now.event.step}.`);
}
