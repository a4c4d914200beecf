import { formatValue, plural } from "../../../ui/format";
import { type Explanation, listing, type Method, type Moment, said } from "./moment";

const BOUNDS: Record<string, { line: string; note?: string } | undefined> = {
  "bfs-mod": { line: "h(S) ← u_mod: pack the gains by gain per cost, cutting the last to fit" },
  "bfs-dom": {
    line: "h(S) ← u_dom: greedy's gain, scaled up by how far its picks fell short of their knapsacks",
    note: "This is u_mod, where u_dom starts: it packs again after each of greedy's picks, so h is usually lower.",
  },
  "bfs-app": {
    line: "h(S) ← u_app: greedy's gain, divided by the share that greedy is sure to reach",
    note: "This is u_mod, for comparison: u_app scales up greedy's gain instead.",
  },
};

/** The α that ranks the heap, which rises from round to round in the anytime form. */
function alphaAt({ recording: { replay, alpha }, position }: Moment): number {
  return replay.events[replay.previous("restart", position + 1) ?? -1]?.alpha ?? alpha;
}

function priority(now: Moment): string {
  const alpha = alphaAt(now);
  const { plus } = now.words;
  return alpha === 1
    ? `f = ${now.sum}`
    : `f = g ${plus} αh = ${now.g} ${plus} ${formatValue(alpha)} × ${now.h} = ${now.f}`;
}

/** The steps that both heap methods tell alike. */
function heapStep(now: Moment): Explanation | undefined {
  const { step, reason } = now.event;
  const { replay } = now.recording;
  const isRoot = !now.node?.parent;
  if (step === "bound" && isRoot)
    return said("root", `The root, ${now.set}, is ${now.words.worth} g = ${now.g} and has h = ${now.h}.`);
  if (step === "bound") {
    return said(
      "bound",
      `Adding ${now.added} makes the child ${now.set}, ${now.words.worth} g = ${now.g}, with h = ${now.h}.`,
    );
  }
  if (step === "push") {
    const place = now.node ? replay.heapAt(now.position).indexOf(now.node) : 0;
    const rank = place > 0 ? `behind ${plural(place, "node")}` : "on top";
    return said(isRoot ? "start" : "push", `Push ${now.set} with ${priority(now)}, which puts it ${rank}.`);
  }
  if (step === "pop") {
    const waiting = plural(replay.heapAt(now.position).length + 1, "node");
    return said("pop", `Pop ${now.set}: its f = ${now.f} is the ${now.words.largest} on a heap of ${waiting}.`);
  }
  if (step === "leave") {
    const waiting = plural(replay.heapAt(now.position).length, "node");
    return said("loop", `${now.set} is fully expanded, and the heap holds ${waiting}.`);
  }
  if (step === "finish" && reason === "goal") {
    return said("goal", `The top node has h = 0, so the search ends: ${now.verdict}.`);
  }
  return undefined;
}

export const bestFirst: Method = {
  lines: ({ solver, switches }) =>
    listing(
      ["root", "bound the root; the incumbent ← a completion of it"],
      ["start", "push the root on the heap"],
      ["loop", "while the heap is not empty:"],
      ["pop", "  pop T, the node of largest f;  upper ← min(upper, f(T) / α)"],
      ["goal", "  if h(T) = 0: return the better of T and the incumbent"],
      ["children", "  for each S = T + an item that comes after T's, and fits:"],
      ["bound", `    ${BOUNDS[solver.id]?.line ?? "h(S) ← a bound on what S can gain"}`],
      switches["first-misfit"] && ["misfit", "      (u_dom, with greedy ending at the first item that does not fit)"],
      ["incumbent", "    complete S; if that beats the incumbent, keep it"],
      switches.termination && ["guarantee", "    if incumbent ≥ α·upper: return the incumbent"],
      ["push", "    push S with f = g + α·h"],
    ),

  explain(now) {
    const { step, reason } = now.event;
    const { alpha, switches } = now.recording;
    if (step === "incumbent") {
      const sentence = `Completing the node gives ${now.set}, ${now.worth}, which ${now.improvement}.`;
      return said(now.node?.parent ? "incumbent" : "root", sentence);
    }
    if (step === "finish" && reason === "guarantee") {
      if (alpha === 0) return said("start", `At α = 0 the first answer will do: ${now.verdict}.`);
      const test = now.recording.scale.isDistance
        ? `The incumbent's ${now.best} saves α = ${now.alpha} of what the lower bound ${now.upper} would`
        : `The incumbent's ${now.best} has reached α × upper = ${now.alpha} × ${now.upper}`;
      return said(switches.termination ? "guarantee" : "loop", `${test}: ${now.verdict}.`);
    }
    if (step === "finish" && reason === "exhausted") return said("loop", `The heap is empty: ${now.verdict}.`);
    return heapStep(now);
  },

  knapsackNote: ({ solver }) => BOUNDS[solver.id]?.note,
};

export const filtered: Method = {
  lines: ({ switches }) => {
    const inset = switches.anytime ? "  " : "";
    const row = (id: string, text: string) => [id, inset + text] as const;
    return listing(
      switches.anytime && ["restart", "for α rising from 0, each time with an empty heap:"],
      row("root", "bound the root"),
      row("start", "push it on the heap"),
      row("loop", "while the heap is not empty:"),
      row("pop", "  pop S, the node of largest f"),
      row("goal", `  if h(S) = 0: ${switches.anytime ? "end this round" : "return the best set seen"}`),
      row("closed", "  if S is closed: skip it; else close it"),
      row("children", "  for each S + v that is feasible and not closed:"),
      row(
        "bound",
        `    h ← the most that the gains add up to within the constraints${switches["divide-by-ratio"] ? ", over γ" : ""}`,
      ),
      row("incumbent", "    if g > best: it is the incumbent"),
      row("push", "    push it with f = g + α·h"),
      switches.anytime && ["finish", "  once the α asked for is proven: return the incumbent"],
    );
  },

  explain(now) {
    const { step, reason } = now.event;
    if (step === "restart") {
      return said("restart", `Begin a round with α = ${formatValue(alphaAt(now))}; the best so far is ${now.best}.`);
    }
    if (step === "incumbent") return said("incumbent", `${now.set}, ${now.worth}, ${now.improvement}.`);
    if (step === "prune" && reason === "goal") {
      return said("goal", `The top node has h = 0, so this round ends at ${now.set}, ${now.worth}.`);
    }
    if (step === "prune") {
      return said(
        "closed",
        `Skip ${now.set}, with f = ${now.f}: the same set was reached in another order, and expanded.`,
      );
    }
    if (step === "reduce") {
      return said("children", `${now.set}, ${now.worth}, needs no child for ${now.items}: those sets are closed.`);
    }
    if (step === "finish" && reason !== "goal") {
      return said(now.recording.switches.anytime ? "finish" : "loop", `The search is over: ${now.verdict}.`);
    }
    return heapStep(now);
  },

  knapsackNote: ({ switches }) =>
    switches["divide-by-ratio"] ? "Where gains can grow, h is this packing divided by γ." : undefined,
};
