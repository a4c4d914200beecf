import type { Outcome } from "#engine/single";

export const FIGURES = [
  "value",
  "upperBound",
  "totalDistance",
  "maxDistance",
  "distanceLowerBound",
  "cost",
  "costLowerBound",
] as const;

/** What a run has reached: an outcome, its progress, or a sample of that. */
export type Figures = Pick<Outcome, (typeof FIGURES)[number]>;

export function figuresOf(reached: Figures): Figures {
  const { value, upperBound, totalDistance, maxDistance, distanceLowerBound, cost, costLowerBound } = reached;
  return { value, upperBound, totalDistance, maxDistance, distanceLowerBound, cost, costLowerBound };
}
