import type { Outcome } from "#engine/single";
import { formatCount, formatSeconds, formatValue, plural } from "../../ui/format";
import type { Recording } from "../../views/step/recorder";
import { Bars, Watch } from "../figures";
import { generated } from "../lab";
import { ask, type Lesson, type Page } from "../lesson";

/** These two branch alike, and Λ is never above u_mod. */
const [LOOSE, TIGHT] = ["bnb-dca", "bnb-lambda"];
const SMALL = generated({ family: "easy-cov", seed: 2, items: 12, targets: 60, budget: 1.5 });
const LARGER = generated({ family: "easy-cov", seed: 13, items: 30, targets: 400, density: 0.2, budget: 2 });
/** Greedy covers every target, which only Λ notices. */
const SATURATED = generated({ family: "easy-cov", seed: 1, items: 30, targets: 200, density: 0.3, budget: 2 });

/** Times that differ by less than this factor count as the same. */
const CLEARLY = 1.2;

const rootBound = ({ replay }: Recording) => replay.boundOf(replay.nodes[0], replay.last)?.f ?? 0;
const times = (ratio: number) => `${formatValue(Number(ratio.toPrecision(2)))} times`;

function pair(title: string, loose: number | undefined, tight: number | undefined, format = formatCount) {
  return (
    <Bars
      title={title}
      format={format}
      bars={[
        { label: "u_mod", value: loose, tone: "plain" },
        { label: "Λ", value: tight },
      ]}
    />
  );
}

/** A page that asks which bound is faster, and answers with times just measured. */
function race(title: string, setting: string, moral: string, loose: Outcome, tight: Outcome): Page {
  const perNode = ({ evaluations, nodes }: Outcome) => evaluations / nodes;
  return {
    title,
    text: `${setting} u_mod needs ${plural(loose.nodes, "node")}, and Λ ${formatCount(tight.nodes)}.`,
    question: ask(
      "Which search ends sooner?",
      ["The one with Λ, the tighter bound", tight.seconds * CLEARLY < loose.seconds],
      ["The one with u_mod, the looser bound", loose.seconds * CLEARLY < tight.seconds],
      ["They take about as long", true],
    ),
    explanation: `On this device, just now, u_mod took ${formatSeconds(loose.seconds)} and Λ ${formatSeconds(tight.seconds)}. Each Λ node runs a whole greedy, and computes ${times(perNode(tight) / perNode(loose))} as many gains, while u_mod needs about ${times(loose.nodes / tight.nodes)} as many nodes. ${moral}`,
    figure: ({ isRevealed }) => (
      <>
        {pair("Nodes", loose.nodes, tight.nodes)}
        {isRevealed && pair("Gains computed", loose.evaluations, tight.evaluations)}
        {isRevealed ? pair("Time", loose.seconds, tight.seconds, formatSeconds) : pair("Time", undefined, undefined)}
      </>
    ),
  };
}

export const tighterBounds: Lesson = {
  id: "tighter-bounds",
  title: "Tighter is not always faster",
  summary: "A tighter bound means fewer nodes. Race two bounds to see whether it also means less time.",
  takeaway:
    "Time is the number of nodes times the cost of one. A tighter bound lowers the first and raises the second, and the instance decides which matters more.",

  async prepare(lab) {
    const [loose, tight] = [await lab.record(SMALL, LOOSE), await lab.record(SMALL, TIGHT)];
    const [many, few] = [loose.outcome.nodes, tight.outcome.nodes];
    return [
      {
        title: "Two bounds",
        text: `The knapsack that pretends gains never shrink is called u_mod, or the DCA bound. Λ, by Tang and colleagues, runs greedy, packs that knapsack again after each pick, and keeps the lowest total, so it is never looser. On this instance they bound the optimum, ${formatValue(tight.outcome.value)}, by ${formatValue(rootBound(loose))} and ${formatValue(rootBound(tight))}. The same branch and bound runs with each.`,
        question: ask(
          "Which search needs fewer nodes?",
          ["The one with u_mod", many < few],
          ["The one with Λ", few < many],
          ["Neither: they find the same optimum", few === many],
        ),
        explanation: `Λ needs ${formatCount(few)} and u_mod ${formatCount(many)}. A branch is pruned once its bound falls to the incumbent, and a tighter bound gets there higher up the tree. Press Play to see the two trees grow.`,
        figure: ({ isRevealed }) => (
          <>
            <Bars
              title="The bound at the root"
              bars={[
                { label: "u_mod", value: rootBound(loose), tone: "bound" },
                { label: "Λ", value: rootBound(tight), tone: "bound" },
                { label: "Optimum", value: tight.outcome.value },
              ]}
            />
            {isRevealed && pair("Nodes", many, few)}
          </>
        ),
        stage: (desk) => <Watch desk={desk} recordings={[loose, tight]} panels={[]} />,
      },
      race(
        "A race",
        "Here is a larger instance.",
        "A dear bound pays only if it saves nodes by a larger factor than it costs.",
        await lab.time(LARGER, LOOSE),
        await lab.time(LARGER, TIGHT),
      ),
      race(
        "A return match",
        "In this instance the items overlap heavily, and a good set covers every target.",
        "It counts the same targets again and again, while Λ sees that greedy has left nothing to gain.",
        await lab.time(SATURATED, LOOSE),
        await lab.time(SATURATED, TIGHT),
      ),
    ];
  },
};
