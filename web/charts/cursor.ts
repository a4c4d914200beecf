import type { Placed } from "./marks";

/** The point being read: the index of a series, and of a point in it. */
export type Cursor = readonly [series: number, point: number];

export function nearest(placed: Placed[][], left: number, top: number): Cursor | undefined {
  let best: Cursor | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const [series, points] of placed.entries()) {
    for (const [index, point] of points.entries()) {
      const distance = Math.hypot(point.left - left, point.top - top);
      if (distance < least) [best, least] = [[series, index], distance];
    }
  }
  return best;
}

const MOVES: Record<string, Cursor> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  Home: [0, Number.NEGATIVE_INFINITY],
  End: [0, Number.POSITIVE_INFINITY],
};

/** Where a key takes the cursor: left and right along a series, up and down between them. */
export function moved(placed: Placed[][], from: Cursor | undefined, key: string) {
  const move = MOVES[key];
  const filled = placed.flatMap((points, index) => (points.length > 0 ? [index] : []));
  if (!move || filled[0] === undefined) return undefined;
  if (!from) return [filled[0], 0] as const;
  const series = filled.at((filled.indexOf(from[0]) + move[0]) % filled.length) ?? filled[0];
  const last = (placed[series]?.length ?? 1) - 1;
  return [series, Math.max(0, Math.min(last, from[1] + move[1]))] as const;
}
