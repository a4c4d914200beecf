import type { Summary } from "#engine/single";

/** What the chart varies: the first budget, or the number of items. */
export type Varied = "budget" | "limit";

const STEPS = 12;

/** Twice the present level, so that the chart shows both what less would lose and what more would bring. */
export function usualEnd({ budget, totalCost, limit, items }: Summary, varied: Varied): number {
  if (varied === "limit") return Math.min(items, Math.max(4, 2 * (limit ?? 5)));
  const total = totalCost ?? 0;
  return Number(Math.min(2 * (budget ?? 0) || total, total).toPrecision(12));
}

/** About a dozen round levels up to `end`, with the present one among them. */
export function levelsUpTo(end: number, present: number | null | undefined, whole: boolean): number[] {
  const decade = 10 ** Math.floor(Math.log10(end / STEPS));
  const round = [1, 2, 5, 10].map((digit) => digit * decade).find((size) => end / size <= STEPS + 2) ?? end;
  const step = whole ? Math.max(1, round) : round;
  const count = end > 0 ? Math.floor(end / step + 1e-9) : 0;
  // Rounded, since 3 × 0.1 would be a budget of 0.30000000000000004.
  const levels = Array.from({ length: count }, (_, index) => Number(((index + 1) * step).toPrecision(12)));
  const all = [...levels, end, ...(present != null && present <= end ? [present] : [])];
  return [...new Set(all)].sort((a, b) => a - b);
}
