// Sentences that set one plan against another.
import type { Evaluation, Outcome } from "#engine/single";
import type { Figures } from "../../engine/figures";
import { formatDigits, formatShare, formatShort } from "../../ui/format";
import { countsDemand, demandIn, itemsIn } from "../../ui/nouns";
import type { Telling } from "../solve/verdict";

/** A plan that was evaluated has no bound. */
type Plan = Omit<Figures, "upperBound">;

export const figureOf = (plan: Plan, { terms }: Telling) => terms.found({ upperBound: null, ...plan });

/** An amount of value, with its noun where it counts people or places. */
function valueInWords(value: number, { summary, nouns }: Telling): string {
  const isDemand = countsDemand(summary, nouns) && (summary.planning?.times ?? 1) === 1;
  return isDemand ? demandIn(formatShort(value), nouns) : formatShort(value);
}

/** An amount of the question's figure: "312,000 people", "2 sites", "1.4 km". */
export function amountInWords(amount: number, told: Telling): string {
  const { summary, nouns, terms } = told;
  if (terms.figure === "value") return valueInWords(amount, told);
  if (terms.figure === "cost") return summary.budget == null ? itemsIn(amount, nouns) : formatShort(amount);
  return (amount < 1000 ? formatDigits(amount, 3) : formatShort(amount)) + terms.units;
}

/** By how much `plan` is worse than `best`, in the question's figure. It is negative if it is better. */
export function shortfall(plan: Plan, best: Plan, told: Telling): number | undefined {
  const [own, other] = [figureOf(plan, told), figureOf(best, told)];
  if (own === undefined || other === undefined) return undefined;
  if (Math.abs(own - other) <= 1e-9 * Math.abs(other)) return 0;
  return told.terms.isLeast ? own - other : other - own;
}

export function existingInWords(before: Evaluation, outcome: Outcome | undefined, told: Telling): string {
  const { summary, nouns, terms } = told;
  const count = summary.planning?.existing?.length ?? 0;
  const alone = `The ${itemsIn(count, nouns, "existing")} alone`;
  if (terms.figure === "value" || terms.figure === "cost") {
    const share = before.share == null ? "" : ` (${formatShare(before.share)})`;
    const added = outcome ? ` The new ones add ${valueInWords(outcome.value - before.value, told)}.` : "";
    return `${alone}: ${valueInWords(before.value, told)}${share}.${added}`;
  }
  const [distance, saved] = [figureOf(before, told), outcome && shortfall(before, outcome, told)];
  if (distance === undefined) return `${alone} leave some ${nouns.targets} without a site.`;
  const savings = saved === undefined ? "" : ` The new ones save ${amountInWords(saved, told)}.`;
  return `${alone}: ${amountInWords(distance, told)}${terms.measure}.${savings}`;
}

const isProven = (outcome: Outcome, { terms }: Telling) => (terms.share(outcome) ?? 0) >= 1 - 1e-9;

export function priceInWords(wished: Outcome, free: Outcome, told: Telling): string {
  const price = shortfall(wished, free, told);
  if (price === undefined) return "Your wishes:";
  const amount = price > 0 ? amountInWords(price, told) + told.terms.measure : "nothing";
  const doubt = isProven(wished, told) && isProven(free, told) ? "" : ", going by plans that are not proven best";
  return `Your wishes cost ${amount}${doubt}.`;
}

export function ownPlanInWords(own: Evaluation, best: Outcome | undefined, told: Telling): string {
  const { summary, terms } = told;
  if (!own.feasible && summary.planning?.cover != null)
    return "Your plan falls short of the share, or breaks a limit or a wish.";
  const breach = own.feasible ? "" : " It breaks a limit or a wish.";
  const gap = best && shortfall(own, best, told);
  if (!best) return `Solve, to set your plan beside the best.${breach}`;
  if (gap === undefined)
    return `Your plan cannot be set beside the answer, as one of them leaves a place without a site.`;
  const other = isProven(best, told) ? "the optimum" : "the best plan found";
  const standing =
    gap === 0
      ? `as good as ${other}`
      : `${gap > 0 ? "worse" : "better"} than ${other} by ${amountInWords(Math.abs(gap), told)}${terms.measure}`;
  return `Your plan is ${standing}.${breach}`;
}
