import type { Spot } from "./types";

const ROUNDS = 24;
/** The last round's step, as a share of the full correction for neighbours. */
const LAST_STEP = 0.05;

/** The fewest edges between every two nodes. Nodes that nothing joins count as fairly far apart. */
function hopsBetween(count: number, edges: readonly [number, number][]): Float64Array[] {
  const neighbours = Array.from({ length: count }, (): number[] => []);
  for (const [from, to] of edges) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  let longest = 1;
  const rows = neighbours.map((_, start) => {
    const hops = new Float64Array(count).fill(-1);
    hops[start] = 0;
    const queue = [start];
    for (const node of queue) {
      for (const next of neighbours[node]) {
        if (hops[next] >= 0) continue;
        hops[next] = hops[node] + 1;
        longest = Math.max(longest, hops[next]);
        queue.push(next);
      }
    }
    return hops;
  });
  return rows.map((hops) => hops.map((length) => (length < 0 ? 1 + longest / 2 : length)));
}

/** Turned about their middle so that their longest spread runs from left to right. */
function levelled(spots: Spot[]): Spot[] {
  const mean = (of: (spot: Spot) => number) => spots.reduce((sum, spot) => sum + of(spot), 0) / spots.length;
  const [left, top] = [mean(([x]) => x), mean(([, y]) => y)];
  const together = mean(([x, y]) => (x - left) * (y - top));
  const angle =
    Math.atan2(
      2 * together,
      mean(([x, y]) => (x - left) ** 2 - (y - top) ** 2),
    ) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return spots.map(([x, y]) => [x * cos + y * sin, y * cos - x * sin]);
}

/**
 * Places nodes so that distances on the page follow those in the network, the same way every time. This is Zheng, Pawar
 * and Goodman's stress layout by stochastic gradient descent, which, unlike a force layout, seldom ends up folded.
 */
export function layOutNetwork(count: number, edges: readonly [number, number][]): Spot[] {
  let state = 1;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const hops = hopsBetween(count, edges);
  const spots = hops.map((): Spot => [random(), random()]);
  const firstStep = Math.max(1, ...hops.map((row) => Math.max(...row))) ** 2;
  for (let round = 0; round < ROUNDS; round++) {
    const step = firstStep * (LAST_STEP / firstStep) ** (round / (ROUNDS - 1));
    for (let draws = Math.max(4000, count ** 2 / 2); draws > 0; draws--) {
      const [one, other] = [Math.floor(random() * count), Math.floor(random() * count)];
      if (one === other) continue;
      const [a, b, wanted] = [spots[one], spots[other], hops[one][other]];
      const [right, down] = [a[0] - b[0], a[1] - b[1]];
      const apart = Math.sqrt(right * right + down * down) || 1;
      const move = (Math.min(1, step / wanted ** 2) * (apart - wanted)) / apart / 2;
      a[0] -= move * right;
      a[1] -= move * down;
      b[0] += move * right;
      b[1] += move * down;
    }
  }
  // Frames are wider than high, and labels need the room sideways.
  return levelled(spots).map(([x, y]) => [-1.3 * x, y]);
}
