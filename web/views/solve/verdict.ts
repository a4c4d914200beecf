import type { Outcome } from "#engine/single";
import type { Run } from "../../state/run";
import { formatBound, formatPercent, formatValue, plural } from "../../ui/format";
import { provenShare } from "../../ui/ProofBar";

export interface Verdict {
  headline: string;
  /** The guarantee in words. */
  sentence: string;
}

const STOPPED = { user: "Stopped", time: "Stopped at the time limit", memory: "Stopped at the memory limit" };

export function verdictOf(outcome: Outcome, stoppedBy: Run["stoppedBy"] = "user"): Verdict {
  const { status, items, value, upperBound } = outcome;
  const share = provenShare(value, upperBound);
  const subject =
    items.length === 0
      ? "The empty set is"
      : items.length === 1
        ? "This one item is"
        : `These ${plural(items.length, "item")} are`;
  const worth = `${subject} worth ${formatValue(value)}`;
  const sentence =
    share === undefined
      ? `${worth}. There is no bound, so the optimum may be any amount higher.`
      : share === 1 || status === "optimal"
        ? `${worth}, and no set within the constraints is worth more.`
        : `${worth}. No set within the constraints is worth more than ${formatBound(upperBound)}, ` +
          `so this is at least ${formatPercent(share)} of the optimum.`;
  const headline = {
    optimal: "Proven optimal",
    guaranteed: `Proven to reach ${formatPercent(share)} of the optimum`,
    stopped: STOPPED[stoppedBy],
    heuristic: "A heuristic's answer",
  }[status];
  return { headline, sentence };
}
