import type { Outcome } from "#engine/single";
import type { Run } from "../../state/run";
import { formatExcess, formatPercent, plural } from "../../ui/format";
import type { Terms } from "../../ui/terms";

export interface Verdict {
  headline: string;
  /** The guarantee in words. */
  sentence: string;
}

const STOPPED = { user: "Stopped", time: "Stopped at the time limit", memory: "Stopped at the memory limit" };
const OPTIMAL = "Proven optimal";
/** The slack that results are allowed. */
const TOLERANCE = 1e-9;

/** The words for a search that has finished. */
function inValue(outcome: Outcome, terms: Terms): Verdict {
  const { status, items } = outcome;
  const [share, { found, bound }] = [terms.share(outcome), terms.printed(outcome)];
  const subject =
    items.length === 0
      ? "The empty set is"
      : items.length === 1
        ? "This one item is"
        : `These ${plural(items.length, "item")} are`;
  const worth = `${subject} worth ${found}`;
  const sentence =
    share === undefined
      ? `${worth}. There is no bound, so the optimum may be any amount higher.`
      : share === 1 || status === "optimal"
        ? `${worth}, and no set within the constraints is worth more.`
        : `${worth}. No set within the constraints is worth more than ${bound}, ` +
          `so this is at least ${formatPercent(share)} of the optimum.`;
  return {
    headline: status === "optimal" ? OPTIMAL : `Proven to reach ${formatPercent(share)} of the optimum`,
    sentence,
  };
}

/** These rest on the two distances alone, as the status of a paper's method speaks of the value. */
function inDistance(outcome: Outcome, terms: Terms): Verdict {
  const [share, { found, bound }] = [terms.share(outcome), terms.printed(outcome)];
  if (outcome.totalDistance == null) {
    return { headline: "No site chosen", sentence: "The set is empty, so there is no distance to tell." };
  }
  const plan = `With ${plural(outcome.items.length, "site")} the distance is ${found}${terms.units}${terms.measure}`;
  if (!share) {
    return { headline: "Nothing proven of the distance", sentence: `${plan}. The least may be any amount lower.` };
  }
  if (share >= 1 - TOLERANCE) return { headline: OPTIMAL, sentence: `${plan}, and no plan is below that.` };
  const excess = formatExcess(1 / share - 1);
  return {
    headline: `Proven within ${excess} of the least distance`,
    sentence: `${plan}; no plan is below ${bound}, so this is at most ${excess} above the least.`,
  };
}

export function verdictOf(outcome: Outcome, terms: Terms, stoppedBy: Run["stoppedBy"] = "user"): Verdict {
  const verdict = (terms.inDistance ? inDistance : inValue)(outcome, terms);
  if (outcome.status === "stopped") return { ...verdict, headline: STOPPED[stoppedBy] };
  return outcome.status === "heuristic" ? { ...verdict, headline: "A heuristic's answer" } : verdict;
}
