import type { Outcome } from "#engine/single";

/** What a run has reached: an outcome, its progress, or a sample of that. */
export type Figures = Pick<Outcome, "value" | "upperBound" | "totalDistance" | "distanceLowerBound">;

export function figuresOf({ value, upperBound, totalDistance, distanceLowerBound }: Figures): Figures {
  return { value, upperBound, totalDistance, distanceLowerBound };
}
