import type { ImportOptions, Nouns, Summary } from "#engine/single";
import { demandNoun } from "../../ui/nouns";

export type Goal = "most" | "travel" | "fewest" | "worst";

export const USUAL_SHARE = 0.95;

/** The importer's objective for each goal, in the order that they are offered. */
export const OBJECTIVE_OF: Record<Goal, string> = {
  most: "coverage",
  travel: "p-median",
  fewest: "coverage",
  worst: "p-center",
};

export const GOALS = Object.keys(OBJECTIVE_OF) as Goal[];

export function titleOf(goal: Goal, nouns: Nouns, hasCosts = false): string {
  return {
    most: `Reach the most ${demandNoun(nouns)}`,
    travel: "Shortest travel",
    fewest: hasCosts ? "Least cost" : `Fewest ${nouns.items}`,
    worst: "Smallest worst distance",
  }[goal];
}

export function goalOf({ objective, planning, distanceOffset, features }: Summary): Goal | undefined {
  if (features != null) return undefined;
  if (objective === "coverage") return planning?.cover == null ? "most" : "fewest";
  if (distanceOffset == null) return undefined;
  return planning?.center ? "worst" : "travel";
}

const OF_COVERAGE = ["cover", "times", "capacity", "capacity-column"];

/** The options after a change of goal, without those that the new one would refuse or be held back by. */
export function withGoal(options: ImportOptions, goal: Goal): ImportOptions {
  const dropped = { most: ["cover"], fewest: ["limit", "budget"], travel: OF_COVERAGE, worst: OF_COVERAGE }[goal];
  const kept = Object.entries(options).filter(([key]) => !dropped.includes(key));
  const cover = goal === "fewest" && { cover: `${100 * USUAL_SHARE}%` };
  return { ...Object.fromEntries(kept), objective: OBJECTIVE_OF[goal], ...cover };
}
