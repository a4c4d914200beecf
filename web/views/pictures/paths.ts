import type { Spot } from "./types";

// Thousands of marks of one style are one path, which draws and saves far faster than an element for each.

const at = ([x, y]: Spot) => `${x.toFixed(1)} ${y.toFixed(1)}`;

export function dot(spot: Spot, radius: number): string {
  const [r, across] = [radius.toFixed(1), (2 * Number(radius.toFixed(1))).toFixed(1)];
  return `M${at(spot)}m-${r} 0a${r} ${r} 0 1 0 ${across} 0a${r} ${r} 0 1 0 -${across} 0`;
}

export function cross([x, y]: Spot, arm: number): string {
  return line([x - arm, y - arm], [x + arm, y + arm]) + line([x - arm, y + arm], [x + arm, y - arm]);
}

export function box(corner: Spot, width: number, height: number): string {
  return `M${at(corner)}h${width.toFixed(1)}v${height.toFixed(1)}h${(-width).toFixed(1)}z`;
}

export function line(from: Spot, to: Spot): string {
  return `M${at(from)}L${at(to)}`;
}

/** The head of an arrow that ends `gap` short of `to`. */
export function arrowhead([fromX, fromY]: Spot, [x, y]: Spot, gap: number): string {
  const angle = Math.atan2(fromY - y, fromX - x);
  const back = (length: number, turn: number): Spot => [
    x + length * Math.cos(angle + turn),
    y + length * Math.sin(angle + turn),
  ];
  return `M${at(back(gap + 6, 0.25))}L${at(back(gap, 0))}L${at(back(gap + 6, -0.25))}`;
}

/** Collects marks into one path for each style. */
export class Layers<Style> {
  readonly #paths = new Map<Style, string>();

  add(style: Style, mark: string): void {
    this.#paths.set(style, (this.#paths.get(style) ?? "") + mark);
  }

  map<T>(draw: (path: string, style: Style) => T): T[] {
    return [...this.#paths].map(([style, path]) => draw(path, style));
  }
}

export const COLORS = [1, 3, 2, 6, 5, 7].map((series) => `var(--series-${series})`);

/** The colour of the item at this place in the set, and of what it serves. */
export function colorOf(place: number): string {
  return COLORS[place % COLORS.length];
}

export const EXISTING = "var(--series-8)";

/** The same among open sites of which the first `fresh` are new. */
export function colorAt(place: number, fresh: number): string {
  return place < fresh ? colorOf(place) : EXISTING;
}

/** One of eight steps of opacity for a share from 0 to 1. The faintest can still be seen. */
export function shadeOf(share: number): number {
  return 0.15 + (0.85 * Math.ceil(Math.min(1, share) * 8 - 1e-9)) / 8;
}
