import { changeOf } from "../replay";
import { staircaseOf } from "../staircase";
import { descentStep, packedText, scaled } from "./depth-first";
import { type Explanation, listing, type Method, type Moment, said, setText } from "./moment";

/** A difference below this share of the bound is rounding. */
const ROUNDING = 1e-9;

/** Names the item just given up, when the search has come back from a child. */
function returning({ node, position, recording: { replay, labels }, set }: Moment): string {
  const child = node?.children.findLast(({ bornAt }) => bornAt < position);
  if (!node || !child || replay.nodeAt(position - 1) === node) return "";
  const { added } = changeOf(child);
  return added.length > 0 ? `Back at ${set}, now without ${setText(labels, added)}. ` : "";
}

function boundStep(now: Moment): Explanation {
  const { g, f } = now.event;
  const rise = (staircaseOf(now.event, true)?.floor ?? g) - g;
  const result = `h = ${now.h}, so nothing left here can ${now.words.exceed} ${now.sum}.`;
  if (now.recording.switches.levels && rise > ROUNDING * (f ?? 0)) {
    return said(
      "levels",
      `${returning(now)}Levels raised by ${now.recording.scale.printAmount(rise)}, with ${packedText(now)} on top, give ${result}`,
    );
  }
  const how = now.event.knapsack ? `Packing ${packedText(now)} gives` : "The candidates allow";
  return said("bound", `${returning(now)}${how} ${result}`);
}

export const levels: Method = {
  lines: ({ alpha, switches }) =>
    listing(
      switches.heuristics && ["start", "find a first incumbent by greedy, then by swaps"],
      ["visit", "Search(S, candidates):  g ← value of S"],
      ["loop", "  repeat:"],
      ["leaf", "    if no candidate fits and gains: return"],
      ["bound", "    h ← pack the gains by gain per cost"],
      switches["lazy-nodes"] && ["lazy", "      in a small subtree, recompute only the gains it needs"],
      switches.levels && [
        "levels",
        "    where it pays: raise each target's level; h ← the rise + a knapsack of the gains above it",
      ],
      ["incumbent", "    keep any better set met on the way"],
      ["prune", `    if ${scaled(alpha)} leaves no room to beat best: prune`],
      ["reduce", "    drop the candidates that no better set needs"],
      [
        "branch",
        switches.dives || !switches.levels
          ? "    pick v; Search(S + v); go on without v"
          : "    pick like items; queue S with one of them and S with none; take the best bound next",
      ],
      ["leave", "  return"],
      ["finish", "the incumbent is the answer"],
    ),

  explain(now) {
    const { step, reason, f, incumbent } = now.event;
    const { replay, alpha, switches, scale } = now.recording;
    const { node, position } = now;
    if (step === "incumbent" && switches.heuristics && node && !node.parent && !replay.boundOf(node, position)) {
      return said("start", `Before the search begins, ${now.set}, ${now.worth}, ${now.improvement}.`);
    }
    if (step === "bound") return boundStep(now);
    if (
      step === "prune" &&
      reason === "bound" &&
      (alpha === 1 || !scale.isDistance) &&
      alpha * (f ?? 0) > incumbent * (1 + ROUNDING)
    ) {
      return said(
        "prune",
        `${now.pruned}: values come in whole units, and ${now.test} leaves no room for one ${now.words.above} ${now.best}.`,
      );
    }
    if (step === "reduce") {
      const which = now.event.items.length === 1 ? "it" : "them";
      return said(
        "reduce",
        `Drop ${now.items}: below ${now.set}, the search can do without ${which} to improve on ${now.best}.`,
      );
    }
    if (step === "branch") {
      const next = replay.events[node?.events.find((later) => later > position) ?? -1];
      const split =
        now.event.items.length > 1
          ? `with at least one of ${now.items}, or with none`
          : `first with ${now.items}, then without`;
      const plan = next?.step === "leave" ? `take ${now.items} outright` : `split it: ${split}`;
      return said("branch", `${now.set} may still lead beyond ${now.best}, so ${plan}.`);
    }
    if (step === "leave") return said("leave", `Go back up from ${now.set}; the best so far is ${now.best}.`);
    return descentStep(now);
  },

  knapsackNote: ({ switches }) =>
    switches.levels
      ? "A grey base is the rise of the targets' levels, above which the items' gains then count."
      : undefined,
  hasBase: true,
};
