import { plural } from "../../../ui/format";
import { type Explanation, listing, type Method, type Moment, said } from "./moment";

/** The steps that every depth-first method tells alike, on lines that it must have. */
export function descentStep(now: Moment): Explanation | undefined {
  const { step, reason } = now.event;
  if (step === "visit" && !now.node?.parent)
    return said("visit", `Start at the root, ${now.set}, ${now.words.worth} g = ${now.g}.`);
  if (step === "visit")
    return said("visit", `Add ${now.added}, which ${now.words.gains} ${now.gain}: ${now.set} has g = ${now.g}.`);
  if (step === "incumbent") return said("incumbent", `${now.set}, ${now.worth}, ${now.improvement}.`);
  if (step === "prune" && reason === "noCandidates") {
    return said("leaf", `No candidate is left that fits and adds to ${now.set}, so this branch ends at g = ${now.g}.`);
  }
  if (step === "prune") {
    return said("prune", `${now.pruned}: ${now.test} does not beat the incumbent's ${now.best}.`);
  }
  if (step === "leave")
    return said("leave", `Everything below ${now.set} is settled, so go back up; the best so far is ${now.best}.`);
  if (step === "finish") return said("finish", `No branch is left: ${now.verdict}.`);
  return undefined;
}

export function packedText({ event }: Moment): string {
  const fractions = event.knapsack?.pieces.map(({ fraction }) => fraction) ?? [];
  const whole = fractions.filter((fraction) => fraction === 1).length;
  const hasCut = fractions.some((fraction) => fraction > 0 && fraction < 1);
  if (whole === 0) return hasCut ? "part of an item" : "nothing";
  return plural(whole, "item") + (hasCut ? " and part of another" : "");
}

export function whyBranch(now: Moment): string {
  const isFirstDive = now.recording.alpha * (now.event.f ?? 0) <= now.event.incumbent;
  return isFirstDive ? `α waits for the first dive and ${now.f} beats ${now.best}` : `${now.test} beats ${now.best}`;
}

export const scaled = (alpha: number, sum = "g + h") => (alpha === 1 ? sum : `α·(${sum})`);

export const depthFirst: Method = {
  lines: ({ alpha, switches }) =>
    listing(
      ["visit", "Search(S, candidates):  g ← value of S"],
      ["incumbent", "  if g > best: S is the incumbent; best ← g"],
      ["leaf", "  if no candidate fits: return"],
      switches.lazy
        ? ["gains", "  recompute only the gains large enough to matter; keep the parent's for the rest"]
        : ["gains", "  compute each candidate's gain on top of S"],
      switches["early-pruning"] && ["early", "    as soon as the gains so far settle the bound, and it fails: prune"],
      switches["exact-knapsack"]
        ? ["bound", "  h ← the best 0-1 knapsack of the gains"]
        : ["bound", "  h ← pack the gains by gain per cost, cutting the last to fit"],
      ["prune", `  if ${scaled(alpha)} ≤ best: prune`],
      switches.reduction && ["reduce", "  drop each candidate that fails this test once it is forced in"],
      ["branch", "  for each candidate v, by gain per cost:"],
      ["recurse", "    Search(S + v, the candidates after v)"],
      ["leave", "  return"],
      ["finish", "the incumbent is the answer"],
    ),

  explain(now) {
    const { step, reason, items } = now.event;
    if (step === "bound") {
      const packing = now.recording.switches["exact-knapsack"] ? "The knapsack" : `Packing ${packedText(now)}`;
      return said(
        "bound",
        `${packing} gives h = ${now.h}, so nothing below ${now.set} can ${now.words.exceed} ${now.sum}.`,
      );
    }
    if (step === "prune" && reason === "earlyBound") {
      const sentence = `Prune at ${now.set} before all gains are known: ${now.test} cannot beat ${now.best}.`;
      return said("early", sentence);
    }
    if (step === "reduce") {
      const which = items.length === 1 ? "it" : "any of them";
      return said(
        "reduce",
        `Drop ${now.items}: with ${which} forced in, the bound fails the test against ${now.best}.`,
      );
    }
    if (step === "branch") {
      const plan = items.length > 0 ? `try ${plural(items.length, "candidate")}, ${now.name(items[0])} first` : "";
      if (!plan) return said("branch", `Every candidate was dropped, so ${now.set} gets no children.`);
      return said("branch", `As ${whyBranch(now)}, ${plan}.`);
    }
    return descentStep(now);
  },

  knapsackNote: ({ switches }) =>
    switches["exact-knapsack"]
      ? "This fractional packing is tested first. If it does not prune, h is the best packing of whole items."
      : switches.lazy
        ? "Weak candidates keep their parent's gain, which can only overstate h."
        : undefined,
};
