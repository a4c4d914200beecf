import type { Outcome } from "#engine/single";
import { type InstanceSpec, specOf, withEdit } from "../../engine/spec";
import { loadExample } from "../../examples/load";
import { formatDigits, formatExcess, formatPercent } from "../../ui/format";
import { type Terms, termsOf } from "../../ui/terms";
import { ProblemPicture } from "../../views/pictures/ProblemPicture";
import { useLoaded } from "../../views/step/hooks";
import type { Lab } from "../lab";
import { ask, type Desk, type Lesson } from "../lesson";

const DEPOTS = 4;

const listed = (names: string[] = []) => new Intl.ListFormat("en-GB").format(names);
const totalOf = ({ totalDistance }: Outcome) => totalDistance ?? 0;
const meanOf = (terms: Terms, totalDistance: number) =>
  formatDigits(terms.found({ value: 0, upperBound: null, totalDistance }), 3) + terms.units;

interface PlacerProps extends Desk {
  lab: Lab;
  spec: InstanceSpec;
  sites: number;
  terms: Terms;
  least: number;
}

function Placer({ lab, spec, sites, terms, least, work, change }: PlacerProps) {
  const picks = [...new Set(work.picks)].filter((item) => Number.isInteger(item) && item >= 0 && item < sites);
  const placed = picks.slice(-DEPOTS);
  const { value: appraisal, isStale } = useLoaded(placed.join(), () => lab.appraise(spec, placed));
  const toggle = (item: number) =>
    change({ picks: placed.includes(item) ? placed.filter((other) => other !== item) : [...placed, item] });
  const chosen = appraisal?.selection.items ?? [];
  const total = chosen.at(-1)?.totalDistance;
  const standing = (reached: number) => {
    if (chosen.length < DEPOTS) return `Place ${DEPOTS - chosen.length} more.`;
    return reached <= least ? "That is the optimum!" : `That is ${formatExcess(reached / least - 1)} above the least.`;
  };
  return (
    <div class="picker" aria-busy={isStale}>
      <ProblemPicture spec={spec} items={placed} onPick={toggle} compact />
      <p role="status">
        {total == null ? (
          `Choose ${DEPOTS} of the squares. A further one takes the place of the first.`
        ) : (
          <>
            <strong>Your mean distance is {meanOf(terms, total)}.</strong> {standing(total)}
          </>
        )}
      </p>
    </div>
  );
}

export const placingSites: Lesson = {
  id: "placing-sites",
  title: "Place the depots",
  summary: "Put depots on a real map by eye, and see how near you come to the proven optimum.",
  takeaway:
    "The eye and greedy both find a fair plan. What neither can tell you is how far from the best it is: that takes a bound.",

  async prepare(lab) {
    const all = specOf(await loadExample("depots"));
    const [one, some, more] = [1, DEPOTS, 2 * DEPOTS].map((limit) => withEdit(all, { limit }));
    const summary = await lab.summary(some);
    const terms = termsOf(summary);
    const [single, best, doubled] = await Promise.all([one, some, more].map((spec) => lab.solve(spec, "auto")));
    const greedy = await lab.solve(some, "greedy");
    const mean = (outcome: Outcome) => meanOf(terms, totalOf(outcome));
    const excess = totalOf(greedy) / totalOf(best) - 1;
    const left = totalOf(doubled) / totalOf(best);
    const keepsFirst = best.items.includes(single.items[0]);
    const map = ({ items }: Outcome) => <ProblemPicture spec={some} items={items} compact />;

    return [
      {
        title: "Your plan",
        text: `Depots are to serve ${summary.targets.toLocaleString("en-US")} counties, each from the nearest, and they may go in any of ${summary.items} state capitals. With one depot, ${listed(single.labels)} is best, at ${mean(single)} on average.`,
        question: ask(
          `Is ${listed(single.labels)} among the best ${DEPOTS}?`,
          ["Yes", keepsFirst],
          ["No", !keepsFirst],
        ),
        explanation: `The best ${DEPOTS} bring the mean down to ${mean(best)}. Now place yours on the map, by pointer or by the arrow keys and Enter, and see how close you come.`,
        figure: (desk) =>
          desk.isRevealed ? (
            <Placer {...desk} {...{ lab, terms }} spec={some} sites={summary.items} least={totalOf(best)} />
          ) : (
            map(single)
          ),
      },
      {
        title: "Greedy's plan",
        text: `Greedy adds the most useful depot each time and never moves one. It ends with ${listed(greedy.labels)}.`,
        question: ask(
          "How far above the least distance is that?",
          ["Under 1%", excess < 0.01],
          ["From 1% to 20%", excess <= 0.2],
          ["Over 20%", excess > 0.2],
        ),
        explanation: `It has ${mean(greedy)}, which is ${formatExcess(excess)} more than the ${mean(best)} of ${listed(best.labels)}. Its first depot was placed to serve the whole country alone.`,
        figure: ({ isRevealed }) => map(isRevealed ? best : greedy),
      },
      {
        title: "Twice the depots",
        text: `The best ${DEPOTS} depots give ${mean(best)} on average. Now there is money for ${2 * DEPOTS}.`,
        question: ask(
          "How much of that distance is left?",
          ["About half", left < 0.6],
          ["About seven tenths", left < 0.8],
          ["About nine tenths", left >= 0.8],
        ),
        explanation: `It falls to ${mean(doubled)}, or ${formatPercent(left)}. Each depot serves half the area, but distance shrinks only with its square root: returns diminish here too.`,
        figure: ({ isRevealed }) => map(isRevealed ? doubled : best),
      },
    ];
  },
};
