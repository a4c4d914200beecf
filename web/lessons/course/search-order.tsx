import { Chart } from "../../charts";
import { formatCount, formatValue } from "../../ui/format";
import { setText } from "../../views/step/methods/moment";
import type { TreeNode } from "../../views/step/node";
import type { Recording } from "../../views/step/recorder";
import { Bars, courseOf, FigureTable, Watch } from "../figures";
import { generated } from "../lab";
import { ask, type Lesson } from "../lesson";
import { townByCost } from "../town";

/** Both use the fractional knapsack as their bound. */
const [BEST_FIRST, DEPTH_FIRST] = ["bfs-mod", "bnb"];
const LARGER = generated({ family: "hard-cov", seed: 8, items: 18, targets: 100, density: 0.3, budget: 2.5 });

/** How many nodes the search holds after each step. */
function held({ replay }: Recording): number[] {
  return replay.events.map((_, step) => (replay.usesHeap ? replay.heapAt(step) : replay.stackAt(step)).length);
}

function largest(nodes: readonly TreeNode[], figure: (node: TreeNode) => number): TreeNode {
  return nodes.reduce((best, node) => (figure(node) > figure(best) ? node : best));
}

export const searchOrder: Lesson = {
  id: "search-order",
  title: "Best-first against depth-first",
  summary: "One bound and two orders of search: one jumps to the most promising node, the other dives.",
  takeaway:
    "Best-first lowers the upper bound as fast as it can, and pays in memory. Depth-first holds only one path, so it can run for as long as you let it.",

  async prepare(lab) {
    const both = (spec: typeof LARGER) => Promise.all([lab.record(spec, BEST_FIRST), lab.record(spec, DEPTH_FIRST)]);
    const town = await both(townByCost);
    const { replay, labels } = town[0];
    const [, , choiceAt] = replay.events.flatMap(({ step }, position) => (step === "pop" ? [position] : []));
    const heap = replay.heapAt(choiceAt - 1);
    const popped = replay.nodeAt(choiceAt);
    const named = (node: TreeNode) => setText(labels, node.set);
    // The most valuable so far, the one with most to come, and the best by their sum, in no telling order.
    const h = (node: TreeNode) => replay.boundOf(node, choiceAt)?.h ?? 0;
    const suspects = [...new Set([largest(heap, ({ g }) => g), largest(heap, h), ...heap])]
      .slice(0, 4)
      .sort((a, b) => a.index - b.index);

    const [wide, deep] = await both(LARGER);
    const [heapSizes, stackSizes] = [held(wide), held(deep)];
    const [heapPeak, stackPeak] = [Math.max(...heapSizes), Math.max(...stackSizes)];
    const early = Math.floor(Math.min(wide.replay.last, deep.replay.last) / 4);
    const [wideBound, deepBound] = [wide, deep].map((search) => search.replay.events[early].upperBound ?? 0);
    const thinned = (sizes: number[]) =>
      sizes.flatMap((y, step) => (step % Math.ceil(sizes.length / 400) === 0 ? [{ x: step + 1, y }] : []));

    return [
      {
        title: "Which node next?",
        text: "Back in the town. Depth-first always goes on below its newest node. Best-first keeps all open nodes on a heap, and picks the most promising. Here are four of them, with their value g and the most that they can still gain, h.",
        question: ask(
          "Which node does best-first expand next?",
          ...suspects.map((node): [string, boolean] => [named(node), node === popped]),
        ),
        explanation: `It takes the largest bound f = g + h, here ${formatValue(replay.events[choiceAt].f)}, wherever in the tree that is. Step on, and watch best-first jump between branches while depth-first finishes one at a time.`,
        figure: ({ isRevealed }) => (
          <FigureTable
            caption="Open nodes"
            headings={["Set", "Value g", "Can gain h", "Bound f"]}
            rows={suspects.map((node) => [
              named(node),
              formatValue(node.g),
              formatValue(h(node)),
              isRevealed ? formatValue(replay.boundOf(node, choiceAt)?.f) : "?",
            ])}
          />
        ),
        stage: (desk) => <Watch desk={desk} recordings={town} from={choiceAt} panels={["frontier"]} />,
      },
      {
        title: "Stopping early",
        text: `On a larger instance, both searches start from the same upper bound, ${formatValue(courseOf(wide, "upperBound")[0].y)}, and must bring it down to the optimum, ${formatValue(wide.outcome.value)}. Suppose that we stop both after ${formatCount(early + 1)} steps.`,
        question: ask(
          "Which has proven the lower upper bound by then?",
          ["Best-first", wideBound < deepBound],
          ["Depth-first", deepBound < wideBound],
          ["They are level", wideBound === deepBound],
        ),
        explanation: `Best-first is at ${formatValue(wideBound)} and depth-first at ${formatValue(deepBound)}. The upper bound is the largest bound of anything unexplored. Best-first always works on exactly that node, while depth-first leaves it waiting until the present branch is done.`,
        figure: ({ isRevealed }) =>
          isRevealed ? (
            <Chart
              title="The upper bound, step by step"
              x={{ label: "Step", integer: true }}
              y={{ label: "Upper bound" }}
              series={[
                { name: "Best-first", mark: "step", points: courseOf(wide, "upperBound") },
                { name: "Depth-first", mark: "step", dashed: true, points: courseOf(deep, "upperBound") },
              ]}
            />
          ) : (
            <Bars
              title="Upper bound"
              bars={[
                { label: "At the start", value: courseOf(wide, "upperBound")[0].y, tone: "bound" },
                { label: "Best-first", value: undefined },
                { label: "Depth-first", value: undefined },
                { label: "Optimum", value: wide.outcome.value },
              ]}
            />
          ),
        stage: (desk) => <Watch desk={desk} recordings={[wide, deep]} from={early} panels={[]} />,
      },
      {
        title: "The bill",
        text: `To finish, best-first creates ${formatCount(wide.outcome.nodes)} nodes and depth-first ${formatCount(deep.outcome.nodes)}. At its fullest, best-first's heap holds ${formatCount(heapPeak)} of them at once.`,
        question: ask(
          "How many does depth-first's stack hold at its fullest?",
          ["About as many", stackPeak > heapPeak / 2],
          ["A few dozen", stackPeak > 12],
          ["A dozen at most", stackPeak <= 12],
        ),
        explanation: `It holds ${stackPeak}: the root, and one node for each item of the set at hand. A heap grows with the running time, so on hard instances best-first runs out of memory before it runs out of time.`,
        figure: ({ isRevealed }) =>
          isRevealed ? (
            <Chart
              title="Nodes held in memory"
              x={{ label: "Step", integer: true }}
              y={{ label: "Nodes held", integer: true }}
              series={[
                { name: "Best-first", points: thinned(heapSizes) },
                { name: "Depth-first", dashed: true, points: thinned(stackSizes) },
              ]}
            />
          ) : (
            <Bars
              title="Most nodes held at once"
              bars={[
                { label: "Best-first", value: heapPeak },
                { label: "Depth-first", value: undefined },
              ]}
            />
          ),
      },
    ];
  },
};
