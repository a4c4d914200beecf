import type { Setup } from "../recorder";
import { changeOf } from "../replay";
import { descentStep, packedText, scaled, whyBranch } from "./depth-first";
import { listing, type Method, said } from "./moment";

const usesLambda = ({ solver }: Setup) => solver.id === "bnb-lambda";

export const lattice: Method = {
  lines: (setup) =>
    listing(
      ["visit", "Search(S, undecided items):  g ← value of S"],
      ["leaf", "  if no undecided item fits and gains: return"],
      usesLambda(setup)
        ? ["bound", "  h ← Λ: run greedy from S; at each prefix add its gain to a knapsack of the rest; take the least"]
        : ["bound", "  h ← pack the gains by gain per cost, cutting the last to fit"],
      ["incumbent", `  if ${usesLambda(setup) ? "greedy's set" : "S"} beats best: it is the incumbent`],
      ["prune", `  if ${scaled(setup.alpha)} ≤ best: prune`],
      ["branch", "  v ← the undecided item of best gain per cost"],
      ["with", "  Search(S + v, the others)"],
      ["without", "  Search(S, the others)"],
      ["leave", "  return"],
      ["finish", "the incumbent is the answer"],
    ),

  explain(now) {
    const { step, items } = now.event;
    if (step === "visit" && now.node?.parent) {
      return changeOf(now.node).added.length > 0
        ? said("with", `First with ${now.items}, which ${now.words.gains} ${now.gain}: ${now.set} has g = ${now.g}.`)
        : said("without", `Now without ${now.items}: the set stays ${now.set}, with g = ${now.g}.`);
    }
    if (step === "bound") {
      const prefix = usesLambda(now.recording) && items.length > 0;
      const how = prefix ? `Greedy's ${now.items}, with a knapsack on top,` : `Packing ${packedText(now)}`;
      return said(
        "bound",
        `${how} gives h = ${now.h}, so nothing below ${now.set} can ${now.words.exceed} ${now.sum}.`,
      );
    }
    if (step === "branch") return said("branch", `As ${whyBranch(now)}, split on ${now.items}: with it, then without.`);
    return descentStep(now);
  },

  knapsackNote: (setup) => (usesLambda(setup) ? "The grey base is the gain of greedy's prefix." : undefined),
  hasBase: true,
};
