import type { Outcome, Summary } from "#engine/single";
import { formatBound, formatDigits, formatLowerBound, formatValue } from "./format";

/** What a run has reached: an outcome, its progress, or a sample of that. */
export type Figures = Pick<Outcome, "value" | "upperBound" | "totalDistance" | "distanceLowerBound">;

/** How a problem's figures are told: as the value, or as the distance that the value only stands for. */
export interface Terms {
  inDistance: boolean;
  /** The figure's name, with its units, for an axis or a column. */
  name: string;
  foundName: string;
  boundName: string;
  /** What follows a figure, such as " km". */
  units: string;
  /** What follows that in a sentence. */
  measure: string;
  found(figures: Figures): number | undefined;
  bound(figures: Figures): number | undefined;
  /** Both in print, with the bound rounded so that it still holds. */
  printed(figures: Figures | undefined): { found: string; bound: string };
  /** How much of the optimum is proven, if there is a bound: the smaller figure over the larger. */
  share(figures: Figures): number | undefined;
}

function shareOf(smaller: number | null | undefined, larger: number | null | undefined) {
  if (smaller == null || larger == null || !Number.isFinite(larger)) return undefined;
  return larger <= smaller ? 1 : Math.max(0, smaller / larger);
}

export const IN_VALUE: Terms = {
  inDistance: false,
  name: "Value",
  foundName: "Best value found",
  boundName: "Upper bound",
  units: "",
  measure: "",
  found: ({ value }) => value,
  bound: ({ upperBound }) => upperBound ?? undefined,
  printed: (figures) => ({
    found: formatValue(figures?.value),
    bound: formatBound(figures?.upperBound, figures?.value),
  }),
  share: ({ value, upperBound }) => shareOf(value, upperBound),
};

/** On a map that is this many metres across, metres read better as kilometres. */
const WIDE_METRES = 20_000;
const DIGITS = { least: 3, whenEqual: 6, most: 9 };

/** As many digits as it takes to tell the two apart. */
function digitsFor(found: number | undefined, bound: number | undefined): number {
  if (!found || bound === undefined || bound >= found) return DIGITS.whenEqual;
  const needed = Math.floor(Math.log10(found)) - Math.floor(Math.log10(found - bound)) + 1;
  return Math.min(DIGITS.most, Math.max(DIGITS.least, needed));
}

/** A bound that is so small beside the distance is only rounding, and reads better as 0. */
function leastOf({ totalDistance, distanceLowerBound: least }: Figures) {
  return least != null && least < 1e-6 * (totalDistance ?? 0) ? 0 : least;
}

type Distances = Pick<Summary, "distanceOffset" | "demandWeight" | "distanceUnits">;

/** Distances are told as a mean where the demand's weight is known, and otherwise as the total. */
export function termsOf(summary: Distances | undefined): Terms {
  if (summary?.distanceOffset == null) return IN_VALUE;
  const { distanceOffset, demandWeight, distanceUnits } = summary;
  const inKilometres = distanceUnits === "m" && distanceOffset >= WIDE_METRES * (demandWeight ?? 1);
  const [unit, divisor] = [inKilometres ? "km" : distanceUnits, (demandWeight ?? 1) * (inKilometres ? 1000 : 1)];
  const scaled = (total: number | null | undefined) => (total == null ? undefined : total / divisor);
  const kind = demandWeight == null ? "Total" : "Mean";
  return {
    inDistance: true,
    name: `${kind} distance${unit ? ` (${unit})` : ""}`,
    foundName: `Least ${kind.toLowerCase()} distance found`,
    boundName: "Lower bound",
    units: unit ? ` ${unit}` : "",
    measure: demandWeight == null ? " in total" : " on average",
    found: ({ totalDistance }) => scaled(totalDistance),
    bound: (figures) => scaled(leastOf(figures)),
    printed(figures) {
      const [found, bound] = [scaled(figures?.totalDistance), scaled(figures && leastOf(figures))];
      const digits = digitsFor(found, bound);
      return { found: formatDigits(found, digits), bound: formatLowerBound(bound, found, digits) };
    },
    share: (figures) => shareOf(leastOf(figures), figures.totalDistance),
  };
}
