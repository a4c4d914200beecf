import type { SolverInfo } from "#engine/single";
import type { Recording } from "../recorder";
import { bestFirst, filtered } from "./best-first";
import { depthFirst } from "./depth-first";
import { enumeration, greedy, localSearch, modifiedGreedy } from "./greedy";
import { lattice } from "./lattice";
import { levels } from "./levels";
import { type Explanation, type Line, type Method, Moment, said } from "./moment";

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

export function pseudocode(recording: Recording): Line[] {
  const shown = (text: string) => recording.scale.code(text).replaceAll(" ← ", "\u00a0←\u00a0");
  return methodOf(recording.solver)
    .lines(recording)
    .map((line) => ({ ...line, text: shown(line.text) }));
}

/** The line to light and the sentence to show. An event that its method does not tell lights no line. */
export function explain(recording: Recording, position: number): Explanation {
  const now = new Moment(recording, position);
  if (now.event.reason === "memory") return said("finish", `The search has reached its memory limit: ${now.verdict}.`);
  return methodOf(recording.solver).explain(now) ?? said("", `At ${now.set}, ${now.worth}: ${now.event.step}.`);
}
