import type { DrawnPiece, TraceEvent } from "#engine/single";

/** A piece, set on the corner of the one before it: as wide as its cost and as high as its gain. */
export interface Stair extends DrawnPiece {
  left: number;
  bottom: number;
}

export interface Staircase {
  stairs: Stair[];
  capacity: number;
  /** The value at which the first piece starts. */
  floor: number;
  /** The value at which the pieces cross the capacity. */
  reach: number;
}

/** With `hasBase`, the part of h that the pieces do not account for lies under them. */
export function staircaseOf({ knapsack, g, h }: TraceEvent, hasBase = false): Staircase | undefined {
  if (!knapsack) return undefined;
  const packed = knapsack.pieces.reduce((sum, { gain, fraction }) => sum + gain * fraction, 0);
  const floor = hasBase ? g + Math.max(0, (h ?? 0) - packed) : g;
  let [left, bottom] = [0, floor];
  const stairs = knapsack.pieces
    .filter(({ gain }) => gain > 0)
    .map((piece) => {
      const stair = { ...piece, left, bottom };
      left += piece.cost;
      bottom += piece.gain;
      return stair;
    });
  return { stairs, capacity: knapsack.capacity, floor, reach: floor + packed };
}
