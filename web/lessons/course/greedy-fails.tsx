import type { InstanceSpec } from "../../engine/spec";
import { formatPercent, formatValue } from "../../ui/format";
import { Bars, FigureTable, Watch } from "../figures";
import { generated, type Lab } from "../lab";
import { ask, type Lesson } from "../lesson";

interface Item {
  label: string;
  value: number;
  cost: number;
}

async function itemsOf(lab: Lab, spec: InstanceSpec): Promise<Item[]> {
  const { offers } = await lab.appraise(spec, []);
  const all = offers.map(({ item }) => item);
  const { items } = (await lab.appraise(spec, all)).selection;
  return offers.map(({ gain, costs }, index) => ({ label: items[index].label, value: gain, cost: costs[0] }));
}

function ItemTable({ items, budget }: { items: Item[]; budget: string }) {
  const figures = ({ value, cost }: Item) => [value, cost, Number((value / cost).toPrecision(3))].map(formatValue);
  return (
    <FigureTable
      caption={`The budget is ${budget}`}
      headings={["Item", "Value", "Cost", "Value per cost"]}
      rows={items.map((item) => [item.label, ...figures(item)])}
    />
  );
}

/** A trap of Tang et al.'s, with the search that falls into it. */
async function trap(lab: Lab, family: string, solver: string) {
  const spec = generated({ family, seed: 1 });
  const search = await lab.record(spec, solver);
  const best = await lab.solve(spec, "bnb");
  const budget = formatValue((await lab.summary(spec)).budget);
  const { value, labels = [] } = search.outcome;
  return { spec, search, best, budget, value, items: await itemsOf(lab, spec), taken: labels?.join(" and ") };
}

const outcomes = (...bars: [label: string, value: number][]) => (
  <Bars
    title="Value reached"
    bars={bars.map(([label, value]) => ({ label, value, tone: label === "Optimum" ? "found" : "plain" }))}
  />
);

export const greedyFails: Lesson = {
  id: "greedy-fails",
  title: "Where greedy fails",
  summary: "Once items have costs, two of them are enough to fool greedy. Mend it, and fool it again.",
  takeaway:
    "With costs, plain greedy can be as bad as you like. Trying the best single item too limits the damage, but only a bound tells you how well you did on your own instance.",

  async prepare(lab) {
    const crumb = await trap(lab, "greedy-trap", "cost-greedy");
    const smaller = await lab.solve(generated({ family: "greedy-trap", seed: 1, density: 0.001 }), "cost-greedy");
    const mended = await lab.record(crumb.spec, "modified-greedy");
    const pair = await trap(lab, "mgreedy-trap", "modified-greedy");
    const { upperBound } = pair.search.outcome;
    const isMended = mended.outcome.value >= crumb.best.value;
    const share = pair.value / pair.best.value;

    return [
      {
        title: "The tempting crumb",
        text: "When items have costs, the natural greedy takes the best gain per cost among those that still fit, and repeats. Here are two items, from Tang and colleagues.",
        question: ask(
          "What value does it end with?",
          ...[...crumb.items.map(({ value }) => value), crumb.items.reduce((sum, { value }) => sum + value, 0)].map(
            (value): [string, boolean] => [formatValue(value), formatValue(value) === formatValue(crumb.value)],
          ),
        ),
        explanation: `It takes ${crumb.taken}, the better bargain, and then the other no longer fits. That is ${formatPercent(crumb.value / crumb.best.value)} of the optimum. With a smaller crumb it falls to ${formatValue(smaller.value)}, and there is no floor. Press Play to watch it happen.`,
        figure: ({ isRevealed }) => (
          <>
            <ItemTable items={crumb.items} budget={crumb.budget} />
            {isRevealed && outcomes(["Greedy", crumb.value], ["Optimum", crumb.best.value])}
          </>
        ),
        stage: (desk) => <Watch desk={desk} recordings={[crumb.search]} panels={["code"]} />,
      },
      {
        title: "A one-line mend",
        text: "Modified greedy runs the same greedy, then also tries the best single item on its own, and keeps whichever is worth more.",
        question: ask("Does it find the optimum here?", ["Yes", isMended], ["No", !isMended]),
        explanation: `The single item is worth ${formatValue(mended.outcome.value)} against greedy's ${formatValue(crumb.value)}. Greedy does badly only when one large item is shut out, and this catches that item: Tang and colleagues prove that the better of the two always reaches 0.405 of the optimum.`,
        figure: ({ isRevealed }) => (
          <>
            <ItemTable items={crumb.items} budget={crumb.budget} />
            {isRevealed &&
              outcomes(
                ["Greedy", crumb.value],
                ["Modified greedy", mended.outcome.value],
                ["Optimum", crumb.best.value],
              )}
          </>
        ),
        stage: (desk) => <Watch desk={desk} recordings={[crumb.search, mended]} panels={["code"]} />,
      },
      {
        title: "Fooled again",
        text: "Now there are three items, whose values simply add up. Work out what greedy takes, what the best single item is worth, and what you would take.",
        question: ask(
          "How much of the optimum does modified greedy reach?",
          ["All of it", share > 0.99],
          ["About three quarters", share > 0.65],
          ["About half", share > 0.4],
        ),
        explanation: `It ends with ${pair.taken}, worth ${formatValue(pair.value)}, while ${pair.best.labels?.join(" and ")} give ${formatValue(pair.best.value)}: that is ${formatPercent(share)}. It does warn you, though. Its bound Λ says that the optimum might be as high as ${formatValue(upperBound)}.`,
        figure: ({ isRevealed }) => (
          <>
            <ItemTable items={pair.items} budget={pair.budget} />
            {isRevealed && outcomes(["Modified greedy", pair.value], ["Optimum", pair.best.value])}
          </>
        ),
        stage: (desk) => <Watch desk={desk} recordings={[pair.search]} panels={["code"]} />,
      },
    ];
  },
};
