import { Chart } from "../../charts";
import { ProofBar } from "../../ui";
import { formatBound, formatPercent, formatValue, plural } from "../../ui/format";
import type { Recording } from "../../views/step/recorder";
import { Bars, Watch } from "../figures";
import { generated } from "../lab";
import { ask, type Desk, type Lesson } from "../lesson";

const INSTANCE = generated({ family: "hard-cov", seed: 1, items: 20, targets: 200, density: 0.15, budget: 2.5 });
const ALPHAS = [0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85, 0.9, 0.95, 1];
const [MODEST, KEEN] = [0.7, 0.9];
const ALPHA_AXIS = { label: "α", domain: [ALPHAS[0], 1] } as const;

function Knob({ desk: { change }, search: { alpha, outcome } }: { desk: Desk; search: Recording }) {
  return (
    <div class="card knob">
      <label class="field">
        <strong>α = {alpha}</strong>
        <input
          type="range"
          min={ALPHAS[0]}
          max={1}
          step={0.05}
          value={alpha}
          onInput={(event) => change({ alpha: event.currentTarget.valueAsNumber, position: -1 })}
        />
      </label>
      <ProofBar figures={outcome} alpha={alpha} />
    </div>
  );
}

export const alphaKnob: Lesson = {
  id: "alpha",
  title: "The α knob",
  summary: "Ask for a little less than the optimum, and see what it saves and what it costs.",
  takeaway:
    "α is a promise about the worst case, and the answer is usually much better. What a higher α mostly buys is not a better set but a stronger proof.",

  async prepare(lab) {
    const { items, targets } = await lab.summary(INSTANCE);
    const searches = await Promise.all(ALPHAS.map((alpha) => lab.record(INSTANCE, "bfs-mod", alpha)));
    const at = (alpha: number) => searches.find((search) => search.alpha === alpha) ?? searches[0];
    const [modest, keen, exact] = [MODEST, KEEN, 1].map((alpha) => at(alpha).outcome);
    const share = modest.value / exact.value;
    const effort = keen.nodes / exact.nodes;
    const lucky = (searches.find(({ outcome }) => outcome.value >= exact.value) ?? at(1)).outcome;
    const series = (figure: (search: Recording) => number) => searches.map((one) => ({ x: one.alpha, y: figure(one) }));

    return [
      {
        title: "A promise",
        text: `With α below 1, the search may stop as soon as its best set is proven to reach α times the optimum. This instance has ${items} items and ${targets} targets, and its optimum is ${formatValue(exact.value)}. We ask for α = ${MODEST}.`,
        question: ask(
          "How much of the optimum does the answer really reach?",
          [`Just about ${formatPercent(MODEST)}`, share < MODEST + 0.1],
          ["Around 85%", share < 0.9],
          ["Over 90%", share >= 0.9],
        ),
        explanation: `It is worth ${formatValue(modest.value)}, or ${formatPercent(share)} of the optimum. The solver does not know the optimum, so it measures itself against an upper bound, here ${formatBound(modest.upperBound)}. The bound is too high, so the answer is better than it can prove.`,
        figure: ({ isRevealed }) =>
          isRevealed ? (
            <Chart
              title="Promised and delivered"
              x={ALPHA_AXIS}
              y={{ label: "Share of the optimum", format: formatPercent }}
              series={[
                {
                  name: "Delivered",
                  mark: "line-dots",
                  color: "found",
                  points: series(({ outcome }) => outcome.value / exact.value),
                },
                { name: "Promised", color: "bound", dashed: true, points: series(({ alpha }) => alpha) },
              ]}
            />
          ) : (
            <Bars
              title={`Value at α = ${MODEST}`}
              bars={[
                { label: "Optimum", value: exact.value },
                { label: "Promised", value: MODEST * exact.value, tone: "bound" },
                { label: "Delivered", value: undefined },
              ]}
            />
          ),
      },
      {
        title: "The price of the last tenth",
        text: `Proving the optimum, at α = 1, takes ${plural(exact.nodes, "node")}. Now we settle for α = ${KEEN}.`,
        question: ask(
          "How many of those nodes are still needed?",
          ["About nine in ten", effort > 0.75],
          ["About half", effort > 0.33],
          ["Under a third", effort <= 0.33],
        ),
        explanation: `It takes ${plural(keen.nodes, "node")}, which is ${formatPercent(effort)}. Many sets are nearly as good as the best, and an exact search must rule out every one. A little slack dismisses them all at once. Note the chart's logarithmic scale.`,
        figure: ({ isRevealed }) =>
          isRevealed ? (
            <Chart
              title="Nodes against α"
              x={ALPHA_AXIS}
              y={{ label: "Nodes", log: true }}
              series={[{ name: "Nodes", mark: "line-dots", points: series(({ outcome }) => outcome.nodes) }]}
            />
          ) : (
            <Bars
              title="Nodes"
              bars={[
                { label: "α = 1", value: exact.nodes },
                { label: `α = ${KEEN}`, value: undefined },
              ]}
            />
          ),
      },
      {
        title: "Turn it yourself",
        text: `At α = ${lucky.alpha} the search happens to return the optimal set, worth ${formatValue(lucky.value)}.`,
        question: ask(
          "Can it tell you that the set is optimal?",
          ["Yes, since it is", lucky.status === "optimal"],
          ["No, it has not proven that", lucky.status !== "optimal"],
        ),
        explanation: `It stopped after ${plural(lucky.nodes, "node")} with a bound of ${formatBound(lucky.upperBound)}, and a better set might still lie in between. Turn the knob, and watch the tree grow as the gap closes.`,
        figure: ({ isRevealed }) => (
          <Bars
            title={`At α = ${lucky.alpha}`}
            bars={[
              { label: "Optimum", value: exact.value, tone: "plain" },
              { label: "Found", value: lucky.value },
              {
                label: "Upper bound",
                value: isRevealed ? (lucky.upperBound ?? undefined) : undefined,
                tone: "bound",
                format: formatBound,
              },
            ]}
          />
        ),
        stage: (desk) => {
          const search = at(ALPHAS.includes(desk.work.alpha) ? desk.work.alpha : lucky.alpha);
          return (
            <div class="stack lesson-knob">
              <Knob desk={desk} search={search} />
              <Watch desk={desk} recordings={[search]} panels={[]} />
            </div>
          );
        },
      },
    ];
  },
};
