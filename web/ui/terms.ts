import type { Nouns, Summary } from "#engine/single";
import type { Figures } from "../engine/figures";
import { formatBound, formatDigits, formatLowerBound, formatValue, scaleOf } from "./format";
import { ABSTRACT, capitalised, countsDemand, demandNoun } from "./nouns";

type Maybe = number | null | undefined;
type Printed = { found: string; bound: string };

/** How a problem's figures are told: as the value, or as the distance or cost that its question is about. */
export interface Terms {
  figure: "value" | "total distance" | "worst distance" | "cost";
  /** Whether less is better, so that the bound is a lower one. */
  isLeast: boolean;
  /** The figure in a word or two, inside a sentence. */
  word: string;
  /** Its name, with its units, for an axis or a column. */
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
  printed(figures: Figures | undefined): Printed;
  /** The same, with millions as a word. */
  short(figures: Figures | undefined): Printed;
  /** How much of the optimum is proven, if there is a bound: the smaller figure over the larger. */
  share(figures: Figures): number | undefined;
}

const DIGITS = { least: 3, inShort: 4, whenEqual: 6, most: 9 };

/** As many digits as it takes to tell the two apart. */
function digitsFor(smaller: Maybe, larger: Maybe, whenEqual: number): number {
  if (!larger || smaller == null || smaller >= larger) return whenEqual;
  const needed = Math.floor(Math.log10(larger)) - Math.floor(Math.log10(larger - smaller)) + 1;
  return Math.min(DIGITS.most, Math.max(DIGITS.least, needed));
}

function shareOf(smaller: Maybe, larger: Maybe) {
  if (smaller == null || larger == null || !Number.isFinite(larger)) return undefined;
  return larger <= smaller ? 1 : Math.max(0, smaller / larger);
}

const over = (figure: Maybe, divisor: number) => (figure == null ? undefined : figure / divisor);

function completed(terms: Omit<Terms, "isLeast" | "boundName" | "printed" | "short" | "share">): Terms {
  const isLeast = terms.figure !== "value";
  const pairOf = (figures: Figures | undefined, divisor = 1) =>
    [terms.found, terms.bound].map((figure) => over(figures && figure(figures), divisor));
  const rounded = ([found, bound]: (number | undefined)[], whenEqual: number): Printed => {
    const digits = isLeast ? digitsFor(bound, found, whenEqual) : digitsFor(found, bound, whenEqual);
    return {
      found: formatDigits(found, digits),
      bound: (isLeast ? formatLowerBound : formatBound)(bound, found, digits),
    };
  };
  const printed = (figures: Figures | undefined) => {
    const [found, bound] = pairOf(figures);
    if (terms.figure === "cost")
      return { found: formatValue(found), bound: formatLowerBound(bound, found, DIGITS.whenEqual) };
    return isLeast
      ? rounded([found, bound], DIGITS.whenEqual)
      : { found: formatValue(found), bound: formatBound(bound, found) };
  };
  return {
    ...terms,
    isLeast,
    boundName: isLeast ? "Lower bound" : "Upper bound",
    printed,
    short(figures) {
      const [divisor, word] = scaleOf(Math.max(...pairOf(figures).map((figure) => figure ?? 0)));
      if (divisor === 1)
        return terms.figure.endsWith("distance") ? rounded(pairOf(figures), DIGITS.inShort) : printed(figures);
      const pair = pairOf(figures, divisor);
      const { found, bound } = rounded(pair, DIGITS.least);
      return { found: pair[0] ? found + word : found, bound: pair[1] ? bound + word : bound };
    },
    share(figures) {
      const [found, bound] = pairOf(figures);
      return isLeast ? shareOf(bound, found) : shareOf(found, bound);
    },
  };
}

function inValue(name: string, foundName: string): Terms {
  return completed({
    figure: "value",
    word: "value",
    name,
    foundName,
    units: "",
    measure: "",
    found: ({ value }) => value,
    bound: ({ upperBound }) => upperBound ?? undefined,
  });
}

export const IN_VALUE = inValue("Value", "Best value found");

/** Without a budget every item costs 1, and the cost is their number. */
function inCost(hasCosts: boolean, { items }: Nouns): Terms {
  return completed({
    figure: "cost",
    word: hasCosts ? "cost" : `number of ${items}`,
    name: hasCosts ? "Cost" : capitalised(items),
    foundName: hasCosts ? "Least cost found" : `Fewest ${items} found`,
    units: "",
    measure: "",
    found: ({ cost }) => cost ?? undefined,
    bound: ({ costLowerBound }) => costLowerBound ?? undefined,
  });
}

/** On a map that is this many metres across, metres read better as kilometres. */
const WIDE_METRES = 20_000;

type Told = Pick<Summary, "distanceOffset" | "demandWeight" | "distanceUnits"> &
  Partial<Pick<Summary, "objective" | "planning" | "budget">>;

/** A total is told as a mean where the demand's weight is known. */
function inDistance({ distanceOffset, demandWeight, distanceUnits, planning }: Told): Terms {
  const isWorst = Boolean(planning?.center);
  const inKilometres = distanceUnits === "m" && (distanceOffset ?? 0) >= WIDE_METRES * (demandWeight ?? 1);
  const unit = inKilometres ? "km" : distanceUnits;
  const divisor = (isWorst ? 1 : (demandWeight ?? 1)) * (inKilometres ? 1000 : 1);
  const [kind, measure] = isWorst
    ? ["worst", "at worst"]
    : demandWeight == null
      ? ["total", "in total"]
      : ["mean", "on average"];
  const reached = (figures: Figures) => (isWorst ? figures.maxDistance : figures.totalDistance);
  return completed({
    figure: isWorst ? "worst distance" : "total distance",
    word: isWorst ? "worst distance" : "distance",
    name: `${capitalised(kind)} distance${unit ? ` (${unit})` : ""}`,
    foundName: `${capitalised(kind)} distance`,
    units: unit ? ` ${unit}` : "",
    measure: ` ${measure}`,
    found: (figures) => over(reached(figures), divisor),
    bound(figures) {
      const least = figures.distanceLowerBound;
      // A bound that is so small beside the distance is only rounding, and reads better as 0.
      return least != null && least < 1e-6 * (reached(figures) ?? 0) ? 0 : over(least, divisor);
    },
  });
}

export function termsOf(summary: Told | undefined, nouns = ABSTRACT): Terms {
  if (!summary) return IN_VALUE;
  const { planning, budget, distanceOffset } = summary;
  if (planning?.cover != null) return inCost(budget != null, nouns);
  if (distanceOffset != null) return inDistance(summary);
  if (!countsDemand(summary, nouns) || (planning?.times ?? 1) > 1) return IN_VALUE;
  const name = `${capitalised(demandNoun(nouns))} ${planning?.capacities ? "served" : "reached"}`;
  return inValue(name, name);
}
