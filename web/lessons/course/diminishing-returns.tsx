import { Bars } from "../figures";
import { ask, type Lesson } from "../lesson";
import { Picker } from "../Picker";
import { TownMap } from "../TownMap";
import { houses, LIMIT, siteNames, sites, townByCount } from "../town";

export const diminishingReturns: Lesson = {
  id: "diminishing-returns",
  title: "Diminishing returns",
  summary: "Build masts in a small town, watch each gain shrink, and try to beat greedy by hand.",
  takeaway:
    "A function is submodular if an item never adds more to a larger set. That makes greedy good, but not optimal, and it is the one fact behind every bound in the lessons to come.",

  async prepare(lab) {
    const greedy = await lab.record(townByCount, "greedy");
    const order = greedy.replay.incumbentAt(greedy.replay.last)?.set ?? [];
    const picks = (await lab.appraise(townByCount, order)).selection;
    const best = await lab.solve(townByCount, "bnb");
    const first = order[0];
    const alone = (await lab.appraise(townByCount, [])).offers;
    const after = (await lab.appraise(townByCount, [first])).offers;
    const [runnerUp] = alone.filter(({ item }) => item !== first).sort((a, b) => b.gain - a.gain);
    const later = after.find(({ item }) => item === runnerUp.item)?.gain ?? 0;
    const [built, next] = [sites[first].name, sites[runnerUp.item].name];
    const keepsFirst = best.items.includes(first);

    return [
      {
        title: "A second mast",
        text: `A town of ${houses.length} houses has ${sites.length} sites for radio masts. A house counts once, however many masts reach it. Alone, ${built} reaches ${alone[first].gain} houses and ${next} reaches ${runnerUp.gain}.`,
        question: ask(
          `${built} is built. How many houses does ${next} add?`,
          [`More than ${runnerUp.gain}`, later > runnerUp.gain],
          [`Exactly ${runnerUp.gain}`, later === runnerUp.gain],
          [`Fewer than ${runnerUp.gain}`, later < runnerUp.gain],
        ),
        explanation: `${next} adds ${later}, since ${built} already reaches the other ${runnerUp.gain - later}. What an item adds to a set is its gain. Compare the gains: some have shrunk, and none has grown.`,
        figure: ({ isRevealed }) => (
          <TownMap items={isRevealed ? [first, runnerUp.item] : [first]} considered={runnerUp.item} />
        ),
        stage: () => (
          <div class="card">
            <div class="grid-2">
              {[alone.filter(({ item }) => item !== first), after].map((offers, side) => (
                <Bars
                  key={side}
                  title={side === 0 ? "Gain with nothing built" : `Gain once ${built} is built`}
                  bars={offers.map(({ item, gain }) => ({ label: sites[item].name, value: gain }))}
                  most={runnerUp.gain}
                />
              ))}
            </div>
          </div>
        ),
      },
      {
        title: "Try to beat greedy",
        text: `You may build ${LIMIT} masts. Greedy always takes the largest gain: ${picks.items.map(({ label, gain }) => `${label} for ${gain}`).join(", then ")}. That makes ${picks.value} houses.`,
        question: ask(
          `Can any ${LIMIT} masts reach more than ${picks.value}?`,
          ["Yes", best.value > picks.value],
          ["No, each pick was the best possible", best.value <= picks.value],
        ),
        explanation:
          "The best next pick need not belong to the best set. Now find a better one: choose sites on the map or with the buttons, and watch the other gains shrink as you build.",
        figure: (desk) =>
          desk.isRevealed ? (
            <Picker {...desk} lab={lab} greedy={picks.value} />
          ) : (
            <TownMap items={order} caption={`Greedy's choice reaches ${picks.value} houses.`} />
          ),
      },
      {
        title: "The best set",
        text: `An exact solver has found the best ${LIMIT} sites, and proven that no others do better. Greedy began with ${built}, the best single site.`,
        question: ask(`Is ${built} in the best set?`, ["Yes", keepsFirst], ["No", !keepsFirst]),
        explanation: `The best set is ${siteNames(best.items)}, with ${best.value} houses against greedy's ${picks.value}. ${built} is strong alone, but it overlaps its neighbours and spoils their gains. Still, greedy is never far off here: with a limit on the number of items it always reaches 1 − 1/e of the optimum, about 63%.`,
        figure: ({ isRevealed }) => (
          <TownMap
            items={isRevealed ? best.items : order}
            caption={isRevealed ? `The optimum: ${best.value} houses.` : `Greedy: ${picks.value} houses.`}
          />
        ),
      },
    ];
  },
};
