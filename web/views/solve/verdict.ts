import type { Nouns, Outcome, Summary } from "#engine/single";
import type { Run } from "../../state/run";
import { formatDigits, formatExcess, formatPart, formatPercent, formatShare } from "../../ui/format";
import { countsDemand, demandIn, itemsIn } from "../../ui/nouns";
import type { Terms } from "../../ui/terms";

export interface Verdict {
  headline: string;
  /** The answer and its guarantee, in the data's own words. */
  sentence: string;
}

/** The question that was asked, and the words for it. */
export interface Telling {
  summary: Summary;
  nouns: Nouns;
  terms: Terms;
}

const STOPPED = { user: "Stopped", time: "Stopped at the time limit", memory: "Stopped at the memory limit" };
const OPTIMAL = "Proven optimal";
/** The slack that results are allowed. */
const TOLERANCE = 1e-9;

const isNew = ({ planning }: Summary) => (planning?.existing?.length ? "new" : "");
const wishing = ({ required, excluded }: Summary) =>
  required.length + excluded.length > 0 ? " that keeps your wishes" : "";

export function coverInWords(cover: number | "all"): string {
  return cover === "all" ? "all that can be reached" : `${formatDigits(100 * cover, 12)}%`;
}

/** "20 sites reach 50.4 of 79.5 million people (63.4%)", with the verb as it is said of one and of many. */
function reach({ items, value, share }: Outcome, { summary, nouns }: Telling, cost = "") {
  const { planning, totalDemand } = summary;
  const times = planning?.times ?? 1;
  const [verb, verbs] =
    times > 1 ? ["gives", "give"] : planning?.capacities ? ["serves", "serve"] : ["reaches", "reach"];
  const subject = `${isNew(summary) && "With the existing ones, "}${itemsIn(items.length, nouns, isNew(summary))}${cost}`;
  const whom =
    times > 1
      ? `${formatShare(share)} of full cover, which is ${times} in reach of every ${nouns.target}`
      : `${demandIn(formatPart(value, totalDemand ?? 0), nouns)} (${formatShare(share)})`;
  return { clause: `${subject} ${items.length === 1 ? verb : verbs} ${whom}`, verb, verbs };
}

function inDemand(outcome: Outcome, telling: Telling): string {
  const { summary, nouns, terms } = telling;
  const { clause, verb, verbs } = reach(outcome, telling);
  const [share, count] = [terms.share(outcome), outcome.items.length];
  if (share === undefined) return `${clause}. There is no bound, so the best plan may do much better.`;
  const isCounted = summary.constraints.length === 1 && summary.limit === count && count > 1 && !wishing(summary);
  const nobody = isCounted
    ? `No ${itemsIn(count, nouns, isNew(summary))} ${verbs}`
    : `No plan${wishing(summary) || " within the limits"} ${verb}`;
  if (share === 1 || outcome.status === "optimal") return `${clause}. ${nobody} more.`;
  const most =
    (summary.planning?.times ?? 1) > 1 ? `${formatExcess(1 / share - 1)} above that` : terms.short(outcome).bound;
  return share > 0 ? `${clause}. ${nobody} more than ${most}.` : `${clause}.`;
}

function inWorth(outcome: Outcome, { nouns, terms, summary }: Telling): string {
  const { status, items } = outcome;
  const [share, { found, bound }] = [terms.share(outcome), terms.short(outcome)];
  const subject =
    items.length === 0
      ? "The empty set is"
      : items.length === 1
        ? `This one ${nouns.item} is`
        : `These ${itemsIn(items.length, nouns)} are`;
  const worth = `${subject} worth ${found}${isNew(summary) && " with the existing ones"}`;
  if (share === undefined) return `${worth}. There is no bound, so the optimum may be any amount higher.`;
  return share === 1 || status === "optimal"
    ? `${worth}, and no set within the constraints is worth more.`
    : `${worth}. No set within the constraints is worth more than ${bound}, so this is at least ${formatPercent(share)} of the optimum.`;
}

function ofValue(outcome: Outcome, telling: Telling): Verdict {
  const { summary, nouns, terms } = telling;
  const isDemand = countsDemand(summary, nouns) && outcome.share != null;
  return {
    headline:
      outcome.status === "optimal" ? OPTIMAL : `Proven to reach ${formatPercent(terms.share(outcome))} of the optimum`,
    sentence: (isDemand ? inDemand : inWorth)(outcome, telling),
  };
}

function leastHeadline(share: number | undefined, { word }: Terms): string {
  if (!share) return `Nothing proven of the ${word}`;
  return share >= 1 - TOLERANCE ? OPTIMAL : `Proven within ${formatExcess(1 / share - 1)} of the least ${word}`;
}

function ofCost(outcome: Outcome, telling: Telling): Verdict {
  const { summary, nouns, terms } = telling;
  const goal = coverInWords(summary.planning?.cover ?? "all");
  if (outcome.cost == null) return { headline: "No plan found", sentence: `No plan that reaches ${goal} was found.` };
  const [share, { found, bound }, hasCosts] = [terms.share(outcome), terms.short(outcome), summary.budget != null];
  const { clause, verb, verbs } = reach(outcome, telling, hasCosts ? ` at a cost of ${found}` : "");
  const plan = `plan${wishing(summary)}`;
  const best =
    hasCosts || wishing(summary)
      ? `No ${hasCosts ? "cheaper" : "smaller"} ${plan} ${verb} ${goal}.`
      : `No fewer ${isNew(summary) && "new "}${nouns.items} ${verbs} ${goal}.`;
  const least = hasCosts ? `costs at least ${bound}` : `has at least ${bound}`;
  const proof = !share
    ? ""
    : share >= 1 - TOLERANCE
      ? best
      : `Any ${plan}${wishing(summary) ? " and" : " that"} ${verb} ${goal} ${least}.`;
  return {
    headline: leastHeadline(share, terms),
    sentence: `${clause}. ${outcome.items.length > 0 ? proof : ""}`.trim(),
  };
}

/** These rest on the two distances alone, as the status of a paper's method speaks of the value. */
function ofDistance(outcome: Outcome, { summary, nouns, terms }: Telling): Verdict {
  const [share, { found, bound }] = [terms.share(outcome), terms.short(outcome)];
  if (terms.found(outcome) === undefined) {
    return {
      headline: "No plan found",
      sentence: `Not every ${nouns.target} has a site, so there is no distance to tell.`,
    };
  }
  const sites = itemsIn(outcome.items.length, nouns, isNew(summary));
  const plan = `With ${sites} the distance is ${found}${terms.units}${terms.measure}`;
  const nobody = `no plan${wishing(summary)} is below`;
  const sentence = !share
    ? `${plan}. The least may be any amount lower.`
    : share >= 1 - TOLERANCE
      ? `${plan}, and ${nobody} that.`
      : `${plan}; ${nobody} ${bound}, so this is at most ${formatExcess(1 / share - 1)} above the least.`;
  return { headline: leastHeadline(share, terms), sentence };
}

export function verdictOf(outcome: Outcome, telling: Telling, stoppedBy: Run["stoppedBy"] = "user"): Verdict {
  const { figure } = telling.terms;
  const verdict = (figure === "value" ? ofValue : figure === "cost" ? ofCost : ofDistance)(outcome, telling);
  if (outcome.status === "stopped") return { ...verdict, headline: STOPPED[stoppedBy] };
  return outcome.status === "heuristic" ? { ...verdict, headline: "A heuristic's answer" } : verdict;
}
