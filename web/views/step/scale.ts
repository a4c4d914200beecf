// Solvers maximize, so to them a p-median is the distance saved. The view turns that back into the distance itself.
import type { Summary, TraceEvent } from "#engine/single";
import { formatBound, formatLowerBound, formatValue } from "../../ui/format";
import { type Terms, termsOf } from "../../ui/terms";

type Maybe = number | null | undefined;

const RISING = {
  value: "value",
  worth: "worth",
  plus: "+",
  exceed: "exceed",
  above: "above",
  largest: "largest",
  gain: "gain",
  gains: "gains",
};
const FALLING: typeof RISING = {
  value: "distance",
  worth: "at a distance of",
  plus: "−",
  exceed: "get below",
  above: "below",
  largest: "smallest",
  gain: "save",
  gains: "saves",
};

/** The phrases of the pseudocode that change when less is better, in the order of replacing them. */
const FALLING_CODE = [
  ["upper ← min(upper, f(T) / α)", "lower ← max(lower, what f(T) and α allow)"],
  ["incumbent ≥ α·upper", "the incumbent saves α of what lower saves"],
  ["α·(g + h)", "g − h, eased by α,"],
  ["min(Λ, value of S + a", "max(Λ, distance of S − a"],
  ["raises the value", "lowers the distance"],
  ["value of S", "distance of S"],
  ["largest f", "smallest f"],
  ["g > best", "g < best"],
  ["≤ best", "≥ best"],
  ["g + ", "g − "],
];

/** How the figures of a trace are shown. */
export class Scale {
  /** How the search's outcome is told. */
  readonly terms: Terms;
  readonly isDistance: boolean;
  readonly words: typeof RISING;
  readonly #offset: number;
  readonly #factor: number;

  constructor(summary?: Summary) {
    this.terms = termsOf(summary);
    this.isDistance = this.terms.figure === "total distance";
    this.words = this.isDistance ? FALLING : RISING;
    this.#offset = summary?.distanceOffset ?? 0;
    this.#factor = this.isDistance ? (this.terms.found({ value: 0, upperBound: null, totalDistance: 1 }) ?? 1) : 1;
  }

  /** A set's value, or a bound on that. */
  figure(value: number): number {
    if (!this.isDistance) return value;
    const total = this.#offset - value;
    return Math.abs(total) < 1e-12 * this.#offset ? 0 : total * this.#factor;
  }

  /** A difference between two values. */
  amount(gain: number): number {
    return gain * this.#factor;
  }

  print(value: Maybe): string {
    return formatValue(value == null ? value : this.figure(value));
  }

  printAmount(gain: Maybe): string {
    return formatValue(gain && this.amount(gain));
  }

  /** Rounded outwards, but not for the last bits of a sum: 1,274 must not read as 1,274.01. */
  printBound({ upperBound, incumbent }: Pick<TraceEvent, "upperBound" | "incumbent">): string {
    const bound = upperBound && upperBound * (1 - 1e-12);
    if (!this.isDistance || bound == null) return formatBound(bound, incumbent);
    const found = this.figure(incumbent);
    return formatLowerBound(Math.max(0, Math.min(found, this.figure(bound))), found, 6);
  }

  code(line: string): string {
    return this.isDistance ? FALLING_CODE.reduce((text, [from, to]) => text.replace(from, to), line) : line;
  }
}
