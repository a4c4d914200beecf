import { describe, expect, test } from "vitest";
import type { SolverInfo } from "#engine/single";
import { formatValue } from "../../../ui/format";
import { recorded, wasm } from "../fixtures";
import type { Recording } from "../recorder";
import { staircaseOf } from "../staircase";
import { explain, methodOf, pseudocode } from ".";

const base = wasm.Problem.generate({ family: "hard-cov", seed: 2, items: 9, targets: 40, density: 0.4, budget: 2 });
const groups = { type: "partition" as const, groups: [0, 1, 2, 0, 1, 2, 0, 1, 2], limits: [1, 2, 1] };
const PROBLEMS = [
  base,
  base.edit({ budget: 0 }),
  base.edit({ required: [3], excluded: [1] }),
  base.edit({ constraints: [groups] }),
  base.edit({ constraints: [groups, ...base.constraints()] }),
  wasm.Problem.generate({ family: "hard-loc", seed: 1, items: 10, targets: 20, budget: 2 }),
  wasm.Problem.generate({ family: "easy-inf", seed: 1, items: 8, targets: 20, budget: 1.5 }),
  wasm.Problem.generate({ family: "mgreedy-trap", seed: 1 }),
  wasm.Problem.generate({ family: "greedy-trap", seed: 1 }),
  wasm.Problem.generate({ family: "words", seed: 1, items: 12, targets: 40, density: 0.2, budget: 3 }).edit({
    constraints: [{ type: "knapsack", costs: [3, 4, 5, 3, 4, 5, 3, 4, 5, 3, 4, 5], budget: 13 }],
  }),
  wasm.Problem.generate({ family: "cut", seed: 1, items: 6 }),
  wasm.Problem.generate({ family: "regression", seed: 1, items: 6, budget: 3 }),
];

const defaultsOf = (solver: SolverInfo) => Object.fromEntries(solver.switches.map((one) => [one.id, one.default]));

/** The solver on every problem that it takes, at three α, with its own switches and with each one flipped. */
function searchesOf(solver: SolverInfo): Recording[] {
  const own = defaultsOf(solver);
  const variants = [own, ...solver.switches.map(({ id }) => ({ ...own, [id]: !own[id] }))];
  return PROBLEMS.filter((problem) => !problem.refusal({ solver: solver.id })).flatMap((problem) =>
    (solver.exact ? [0, 0.85, 1] : [1]).flatMap((alpha) =>
      variants.map((switches) => recorded(problem, { solver, alpha, switches })),
    ),
  );
}

describe.each(wasm.solvers())("$id", (solver) => {
  const searches = searchesOf(solver);

  test("every event lights a line of the pseudocode, and has a sentence with no missing figure", () => {
    expect(searches.length).toBeGreaterThan(0);
    const faults = new Set<string>();
    for (const search of searches) {
      const ids = methodOf(solver)
        .lines(search)
        .map(({ id }) => id);
      expect(new Set(ids).size).toBe(ids.length);
      expect(search.replay.events.at(-1)?.step).toBe("finish");
      search.replay.events.forEach((_, position) => {
        const { line, sentence } = explain(search, position);
        if (!ids.includes(line) || !/\d/.test(sentence) || /undefined|NaN|–/.test(sentence))
          faults.add(`${line}: ${sentence}`);
      });
    }
    expect([...faults].slice(0, 5)).toEqual([]);
  });

  test("every comparison in a sentence holds for the figures that it prints", () => {
    const claim = /([\d.]+) (beats|does not beat the incumbent's|cannot beat) ([\d.]*\d)/;
    const wrong = searches
      .flatMap((search) => search.replay.events.map((_, position) => explain(search, position).sentence))
      .filter((sentence) => {
        const [, left, verb, right] = claim.exec(sentence) ?? [];
        return verb && (verb === "beats" ? Number(left) < Number(right) : Number(left) > Number(right));
      });
    expect(wrong.slice(0, 5)).toEqual([]);
  });

  test("a p-median is told in distance, where less is better", () => {
    // Far from the other points, the last one makes every set's value some hundred times its distance.
    const demand = [
      [0, 0],
      [1, 3],
      [4, 1],
      [6, 5],
      [9, 2],
      [2, 8],
      [7, 9],
      [900, 0],
    ];
    const objective = { type: "facility", metric: "euclidean", demand, weights: [1, 2, 3, 1, 2, 3, 1, 0.001] };
    const constraints = [{ type: "cardinality", limit: 3 }];
    const problem = wasm.Problem.parse(JSON.stringify({ format: "submax", version: 2, objective, constraints }));
    const search = recorded(problem, { solver, alpha: 1, switches: defaultsOf(solver) });
    const sentences = search.replay.events.map((_, position) => explain(search, position).sentence);
    const told = [...sentences, ...pseudocode(search).map(({ text }) => text)].join("\n");
    expect(told).not.toMatch(/worth|exceed|g \+|largest f|value of|upper|≤ best|> best/);
    const mean = (search.outcome.totalDistance ?? 0) / 13.001;
    expect(Number(/distance of ([\d.]+) on average/.exec(sentences.at(-1) ?? "")?.[1])).toBeCloseTo(mean, 1);
    expect(search.scale.figure(search.replay.events.at(-1)?.incumbent ?? 0)).toBeCloseTo(mean, 6);
    for (const [, left, right] of told
      .replaceAll(/,(?=\d)/g, "")
      .matchAll(/(-?[\d.]+),? (?:which )?beats ([\d.]*\d)/g)) {
      expect(Number(left)).toBeLessThanOrEqual(Number(right));
    }
  });

  test("the replay ends with the engine's own node count and value", () => {
    for (const search of searches) {
      const { replay, outcome } = search;
      expect(replay.usesHeap ? replay.count("push", replay.last) : replay.nodes.length).toBe(outcome.nodes);
      expect(replay.events[replay.last].incumbent).toBeCloseTo(outcome.value, 9);
      expect(explain(search, replay.last).sentence).toContain(formatValue(outcome.value));
      expect(explain(search, replay.last).sentence.includes("proven optimal")).toBe(outcome.status === "optimal");
    }
  });

  test("each node that is popped was shown on top of the heap, and no drawn knapsack overflows", () => {
    for (const { replay } of searches) {
      replay.events.forEach(({ step, knapsack }, position) => {
        if (step === "pop") expect(replay.heapAt(position - 1)[0].index).toBe(replay.nodeAt(position)?.index);
        const spent = knapsack?.pieces.reduce((sum, { cost, fraction }) => sum + cost * fraction, 0) ?? 0;
        if (knapsack && spent > knapsack.capacity + 1e-9) expect.fail(`step ${position} packs ${spent}`);
      });
    }
  });
});

describe.each(wasm.solvers().filter(({ switches }) => switches.length > 0))("$id", (solver) => {
  test("each switch shows in the pseudocode", () => {
    const switches = defaultsOf(solver);
    const listed = (flipped: object) =>
      methodOf(solver).lines({ solver, alpha: 1, switches: { ...switches, ...flipped } });
    for (const { id } of solver.switches) expect(listed({ [id]: !switches[id] }), id).not.toEqual(listed({}));
  });
});

test("where the pseudocode says that h is the knapsack, the drawing reaches g + h", () => {
  const solvers = wasm.solvers().filter(({ id }) => ["bnb", "bnb-le-cr", "bnb-dca", "bnb-lambda"].includes(id));
  const bounds = solvers.flatMap((solver) =>
    recorded(base, { solver, alpha: 1, switches: defaultsOf(solver) })
      .replay.events.filter(({ knapsack }) => knapsack)
      .map((event) => [staircaseOf(event, methodOf(solver).hasBase)?.reach ?? 0, event.f ?? 0]),
  );
  expect(bounds.length).toBeGreaterThan(20);
  for (const [reach, f] of bounds) expect(reach).toBeCloseTo(f, 9);
});
