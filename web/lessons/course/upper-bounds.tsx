import { Chart } from "../../charts";
import { withEdit } from "../../engine/spec";
import { formatValue } from "../../ui/format";
import { Knapsack } from "../../views/step/Knapsack";
import type { TreeNode } from "../../views/step/node";
import type { Shown } from "../../views/step/Pane";
import { pathTo } from "../../views/step/replay";
import { courseOf, Watch } from "../figures";
import { ask, type Lesson } from "../lesson";
import { TownMap } from "../TownMap";
import { BUDGET, siteNames, townByCost } from "../town";

/** The items whose own branches came earlier, and which this branch therefore goes without. */
function passedOver(node: TreeNode): number[] {
  const earlier = pathTo(node).flatMap((own) => own.parent?.children.filter(({ index }) => index < own.index) ?? []);
  return earlier.flatMap(({ set }) => set.slice(-1));
}

const picture = ({ items }: Shown) => <TownMap items={items} showsCosts />;

export const upperBounds: Lesson = {
  id: "upper-bounds",
  title: "What an upper bound proves",
  summary: "Pack a knapsack that cheats, and use it to rule out sets that you never look at.",
  takeaway:
    "A solution proves that the optimum is at least its value, and a bound that it is at most some number. When the two meet, the proof is complete.",

  async prepare(lab) {
    const greedy = await lab.solve(townByCost, "cost-greedy");
    const search = await lab.record(townByCost, "bnb");
    const { replay, outcome } = search;
    const rootAt = replay.events.findIndex(({ step }) => step === "bound");
    const rootBound = replay.events[rootAt].f ?? 0;
    const bound = formatValue(rootBound);

    const [pruned] = replay.nodes
      .filter((node) => replay.stateOf(node, replay.last) === "pruned")
      .sort((a, b) => a.depth - b.depth);
    const prune = replay.events[pruned.prunedAt];
    const without = passedOver(pruned);
    const inBranch = await lab.solve(withEdit(townByCost, { required: pruned.set, excluded: without }), "bnb");

    const steps = replay.last + 1;
    const foundAt = (replay.positionsOf("incumbent").at(-1) ?? 0) + 1;
    const provenAt = replay.events.findIndex(({ upperBound }) => upperBound === outcome.value) + 1;

    return [
      {
        title: "A knapsack that cheats",
        text: `The masts now have prices, and the budget is $${BUDGET}. Greedy reaches ${greedy.value} houses. How far off can that be? Cheat twice: pretend that gains never shrink, and that part of a mast can be bought. Packing by houses per dollar then gives ${bound}.`,
        question: ask(
          "What do we now know of the optimum?",
          [`It is ${bound}`, outcome.value === rootBound],
          [`It is from ${greedy.value} to ${bound}`, greedy.value <= outcome.value && outcome.value <= rootBound],
          [`It could be above ${bound}`, outcome.value > rootBound],
        ),
        explanation: `Both cheats can only overstate, the first because returns diminish. So no real set exceeds ${bound}, and greedy's set shows that ${greedy.value} can be had. The optimum is in fact ${outcome.value}: a bound need not be reachable to be true.`,
        figure: () => (
          <>
            <TownMap items={greedy.items} showsCosts />
            <Knapsack recording={search} drawnAt={rootAt} position={rootAt} />
          </>
        ),
      },
      {
        title: "Ruling out a branch",
        text: `A search splits the sets into branches. Its best set so far, the incumbent, reaches ${prune.incumbent} houses. Now it comes to the sets with ${siteNames(pruned.set)} and without ${siteNames(without)}. They start from g = ${prune.g}, and the knapsack says that at most h = ${formatValue(prune.h)} can be added.`,
        question: ask(
          "Must the search look inside this branch?",
          ["Yes, the bound is only an estimate", (prune.f ?? 0) > prune.incumbent],
          ["No, nothing in it can be better", (prune.f ?? 0) <= prune.incumbent],
        ),
        explanation: `Nothing in it exceeds g + h = ${formatValue(prune.f)}, and ${prune.incumbent} is in hand, so the branch is pruned unseen. Solving it anyway, as a check, gives ${inBranch.value}. Now see the search at that moment.`,
        figure: () => <Knapsack recording={search} drawnAt={pruned.prunedAt - 1} position={pruned.prunedAt} />,
        stage: (desk) => (
          <Watch
            desk={desk}
            recordings={[search]}
            from={pruned.prunedAt}
            panels={["code", "bound"]}
            picture={picture}
          />
        ),
      },
      {
        title: "Finding and proving",
        text: `The whole search takes ${steps} steps over ${outcome.nodes} nodes. It ends when every branch has been explored or pruned.`,
        question: ask(
          "When does it first hold the optimal set?",
          ["In the first third", foundAt <= steps / 3],
          ["In the middle third", foundAt <= (2 * steps) / 3],
          ["In the last third", foundAt <= steps],
        ),
        explanation: `It finds ${siteNames(outcome.items)} at step ${foundAt}. The other ${steps - foundAt} steps improve nothing: they are the proof. By step ${provenAt} the upper bound is down to ${outcome.value}, and what is left is dismissed at a glance.`,
        figure: ({ isRevealed }) =>
          isRevealed ? (
            <Chart
              title="The two bounds meet"
              x={{ label: "Step", integer: true }}
              y={{ label: "Houses" }}
              band
              series={[
                { name: "Incumbent", mark: "step", color: "found", points: courseOf(search, "incumbent") },
                {
                  name: "Upper bound",
                  mark: "step",
                  color: "bound",
                  dashed: true,
                  points: courseOf(search, "upperBound"),
                },
              ]}
            />
          ) : (
            <TownMap items={[]} showsCosts />
          ),
        stage: (desk) => (
          <Watch desk={desk} recordings={[search]} from={foundAt - 1} panels={["code", "bound"]} picture={picture} />
        ),
      },
    ];
  },
};
