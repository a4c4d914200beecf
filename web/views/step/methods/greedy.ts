import { changeOf } from "../replay";
import { type Explanation, listing, type Method, type Moment, said, setText } from "./moment";

const ROOT_BOUND = ["bound", "bound the optimum from the single gains, to judge the answer by"] as const;

/** The steps that the heuristics tell alike. `rank` is what their greedy picks by. */
function greedyStep(now: Moment, rank: string): Explanation | undefined {
  const { step, items } = now.event;
  if (step === "visit" && !now.node?.parent) return said("start", `Start from ${now.set}, ${now.worth}.`);
  if (step === "visit") {
    return said(
      "pick",
      `Of what fits, ${now.added} has the best ${rank}: it ${now.recording.scale.isDistance ? "saves" : "adds"} ${now.gain}, which makes ${now.g}.`,
    );
  }
  if (step === "bound")
    return said("bound", `The gains of single items show that no set can ${now.words.exceed} ${now.sum}.`);
  if (step === "incumbent") return said("incumbent", `${now.set}, ${now.worth}, ${now.improvement}.`);
  if (step === "reduce") {
    const verb = items.length === 1 ? "does" : "do";
    return said(
      "misfit",
      `Pass over ${now.items}, which ${verb} not fit beside ${now.set}; the ${now.words.value} stays ${now.g}.`,
    );
  }
  if (step === "finish") return said("finish", `Nothing is left to try: ${now.verdict}.`);
  return undefined;
}

const rankOf = (id: string) => (id === "greedy" ? "gain" : "gain per cost");

export const greedy: Method = {
  lines: ({ solver }) =>
    listing(
      ["start", "S ← the required items, if any"],
      ROOT_BOUND,
      ["loop", "while some item gains:"],
      ["misfit", "  pass over the items that no longer fit"],
      ["pick", `  add the item of best ${rankOf(solver.id)} to S`],
      ["incumbent", "  S is the best set so far"],
      ["finish", "return S"],
    ),
  explain: (now) => greedyStep(now, rankOf(now.recording.solver.id)),
  isWalk: true,
};

export const modifiedGreedy: Method = {
  lines: () =>
    listing(
      ["start", "S ← the required items, if any"],
      ["loop", "repeat while some item fits and gains:"],
      ["bound", "  Λ ← min(Λ, value of S + a knapsack of the gains over the whole budget)"],
      ["misfit", "  pass over the items that no longer fit"],
      ["pick", "  add the item of best gain per cost to S"],
      ["incumbent", "  S is the best set so far"],
      ["single", "try the best single item alone; keep it if it beats S"],
      ["finish", "return the better, with Λ as the bound"],
    ),

  explain(now) {
    const { step, reason } = now.event;
    if (step === "bound") {
      return said("bound", `Even on top of ${now.set}, a whole budget reaches only ${now.sum}; Λ is now ${now.upper}.`);
    }
    if (reason === "bestSingle") {
      return said("single", `The best single item, ${now.items}, is ${now.worth} alone, against greedy's ${now.best}.`);
    }
    if (step === "incumbent" && now.previous?.reason === "bestSingle") {
      return said("single", `${now.set}, ${now.worth}, ${now.improvement}.`);
    }
    return greedyStep(now, "gain per cost");
  },

  knapsackNote: () => "The whole budget is packed, since the optimum need not share an item with this set.",
  isWalk: true,
};

const SEED_SIZE = 3;

export const enumeration: Method = {
  lines: () =>
    listing(
      ["start", "start from the required items, if any"],
      ROOT_BOUND,
      ["seed", "for each set S of up to three items that fits:"],
      ["loop", "  if it has three, then while some item gains:"],
      ["misfit", "    pass over the items that no longer fit"],
      ["pick", "    add the item of best gain per cost to S"],
      ["incumbent", "  if S beats the incumbent, keep it"],
      ["finish", "return the incumbent"],
    ),

  explain(now) {
    const depth = now.node?.depth ?? 0;
    if (now.event.step === "visit" && depth > 0 && depth <= SEED_SIZE) {
      return said(
        "seed",
        `Try ${now.set}, ${now.worth}${depth === SEED_SIZE ? ", and let greedy go on from it" : ""}.`,
      );
    }
    return greedyStep(now, "gain per cost");
  },
  isWalk: true,
};

export const localSearch: Method = {
  lines: () =>
    listing(
      ["start", "start from the required items, if any"],
      ROOT_BOUND,
      ["round", "for one round more than there are constraints:"],
      ["move", "  while adding, dropping or swapping an item raises the value: do so"],
      ["incumbent", "    if S beats the incumbent, keep it"],
      ["optimum", "  S is a local optimum"],
      ["bar", "  bar its items, and go back to the start"],
      ["finish", "return the incumbent"],
    ),

  explain(now) {
    const { step, items } = now.event;
    if (step === "visit" && now.node?.parent) {
      const { added, removed } = changeOf(now.node);
      const out = removed.length === 1 ? now.name(removed[0]) : setText(now.recording.labels, removed);
      const move =
        removed.length === 0 ? `Add ${now.added}` : added.length === 0 ? `Drop ${out}` : `Swap ${out} for ${now.added}`;
      return said("move", `${move}, which ${now.words.gains} ${now.gain}: ${now.set} is ${now.worth}.`);
    }
    if (step === "leave") return said("optimum", `No move improves on ${now.set}, ${now.worth}: a local optimum.`);
    if (step === "reduce") {
      const barred = items.length > 0 ? `Bar ${now.items} from any later round` : "This round leaves nothing to bar";
      return said("bar", `${barred}; the best so far is ${now.best}.`);
    }
    return greedyStep(now, "gain");
  },
  isWalk: true,
};
