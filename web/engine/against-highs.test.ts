// `auto` against HiGHS, on instances too large for brute force. `SUBMAX_SEEDS=500` runs more of them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import loadHighs from "highs";
import { expect, test } from "vitest";
import * as wasm from "#engine/single";

wasm.initSync({ module: readFileSync(createRequire(import.meta.url).resolve("#engine/single.wasm")) });
const highs = await loadHighs();

/** One letter a constraint: a Knapsack, a Cardinality limit or a Partition. Each seed takes the next. */
const CONSTRAINTS = ["C", "K", "P", "CP", "KK", "KCP"];
const SEEDS = Number(process.env.SUBMAX_SEEDS ?? CONSTRAINTS.length);
/** A search that has not ended after this much work, about two seconds' worth, must still be right as far as it got. */
const MOST_WORK = 2e9;
/** HiGHS takes a constraint as met within its own tolerances. */
const HIGHS_SLACK = 1e-7;

class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = 1 + ((seed * 2_654_435_761) % 2_147_483_646);
  }

  /** Park and Miller's generator: its products fit a double exactly. */
  below(count: number): number {
    this.#state = (this.#state * 48_271) % 2_147_483_647;
    return this.#state % count;
  }

  pick<T>(choices: T[]): T {
    return choices[this.below(choices.length)];
  }

  /** So many draws, of which one in ten repeats an earlier one. */
  list<T>(count: number, draw: () => T): T[] {
    const drawn: T[] = [];
    while (drawn.length < count) drawn.push(drawn.length > 0 && this.below(10) === 0 ? this.pick(drawn) : draw());
    return drawn;
  }

  /** Draws amounts that tie often, or whole ones, or fractions. Some of each are 0. */
  amounts(): () => number {
    const draw = this.pick([() => this.below(3), () => this.below(1000), () => this.below(1e6) / 7919]);
    return () => (this.below(10) === 0 ? 0 : draw());
  }
}

/** For each item, some targets of one neighbourhood. */
function neighbourhoods(dice: Dice, items: number, targets: number): number[][] {
  return dice.list(items, () => {
    const start = dice.below(targets);
    return [...new Set(dice.list(dice.below(14), () => (start + dice.below(40)) % targets))];
  });
}

function points(dice: Dice, items: number, demand: number, fields: object) {
  const steps = dice.pick([1, 1000]);
  const point = () => [dice.below(30 * steps) / steps, dice.below(30 * steps) / steps];
  const metric = dice.pick([
    { metric: "euclidean" },
    { metric: "manhattan" },
    { metric: "great-circle", unit: 111_000 },
  ]);
  const sites = dice.list(items, point);
  return {
    ...fields,
    ...metric,
    round: dice.pick(["none", "none", "down", "nearest"]),
    sites,
    demand: demand === items ? sites : dice.list(demand, point),
    weights: dice.list(demand, dice.amounts()),
  };
}

const OBJECTIVES: Record<string, (dice: Dice, items: number) => object> = {
  coverage: (dice, items) => ({
    type: "coverage",
    weights: dice.list(items, dice.amounts()),
    covers: neighbourhoods(dice, items, items),
  }),
  facility(dice, items) {
    const [serves, amount] = [neighbourhoods(dice, items, items), dice.amounts()];
    return { type: "facility", targets: items, serves, benefits: serves.map((targets) => targets.map(amount)) };
  },
  "points within a radius": (dice, items) => points(dice, items, items, { type: "coverage", radius: 3 }),
  "points with decay": (dice, items) => points(dice, items, items, { type: "facility", decay: "linear", radius: 3 }),
  // Few targets, as HiGHS needs a row for every pair.
  "p-median": (dice, items) => points(dice, items, Math.round(5000 / items), { type: "facility" }),
  cut(dice, nodes) {
    const amount = dice.amounts();
    const later = (from: number) => new Set(dice.list(dice.below(4), () => from + dice.below(nodes - from)));
    const edges = Array.from({ length: nodes }, (_, from) => [...later(from)].map((to) => [from, to, amount()]));
    return { type: "cut", nodes, edges: edges.flat() };
  },
};

function constraint(dice: Dice, letter: string, items: number): wasm.Constraint {
  if (letter === "C") return { type: "cardinality", limit: 4 + dice.below(12) };
  if (letter === "P") {
    const limits = [2, ...dice.list(5, () => dice.below(4))];
    return { type: "partition", groups: dice.list(items, () => dice.below(limits.length)), limits };
  }
  const costs = dice.list(items, () => (dice.below(50) === 0 ? 0 : (5 + dice.below(20)) / 10));
  return { type: "knapsack", costs, budget: (40 + dice.below(80)) / 10 };
}

function problemOf(objective: string, seed: number): wasm.Problem {
  const dice = new Dice(seed * 100 + objective.length);
  const items = 100 + dice.below(301);
  const constraints = [...CONSTRAINTS[seed % CONSTRAINTS.length]].map((letter) => constraint(dice, letter, items));
  const file = { format: "submax", version: 2, objective: OBJECTIVES[objective](dice, items), constraints };
  const problem = wasm.Problem.parse(JSON.stringify(file));
  if (dice.below(2) === 0) return problem;
  const required = [dice.pick(problem.offers([]).filter(({ fits }) => fits)).item];
  const excluded = dice.list(items >> 3, () => dice.below(items)).filter((item) => item !== required[0]);
  const edited = problem.edit({ required, excluded });
  problem.free();
  return edited;
}

/** The value of HiGHS's set as we reckon it, which must be what HiGHS says. */
function optimumOf(problem: wasm.Problem): wasm.Selection {
  const solution = highs.solve(problem.toLp(), { mip_rel_gap: 0, output_flag: false });
  if (solution.Status !== "Optimal") throw new Error(`HiGHS ended with ${solution.Status}`);
  const chosen = problem.labels().flatMap((_, item) => (solution.Columns[`x${item}`].Primal > 0.5 ? [item] : []));
  const selection = problem.describe(chosen);
  expect(selection.feasible).toBe(true);
  expect(Math.abs(selection.value - solution.ObjectiveValue)).toBeLessThanOrEqual(10 * HIGHS_SLACK * selection.value);
  return selection;
}

/** Checks the bounds after every slice and the result at the end. Tells whether the search ended. */
function check(problem: wasm.Problem, alpha: number, best: wasm.Selection, name: string): boolean {
  const [search, least] = [new wasm.Search(problem, { alpha }), best.items.at(-1)?.totalDistance];
  const expectBoundsToHold = ({ upperBound, distanceLowerBound }: wasm.Progress | wasm.Outcome) => {
    expect(upperBound, name).toBeGreaterThanOrEqual(best.value * (1 - 1e-9));
    if (least != null) expect(distanceLowerBound, name).toBeLessThanOrEqual(least * (1 + 1e-9));
  };
  for (let [work, spent] = [1e4, 0]; spent < MOST_WORK && !search.inspect().done; work *= 1.5) {
    expectBoundsToHold(search.advance(work));
    spent += work;
  }
  const outcome = search.result();
  search.free();
  expectBoundsToHold(outcome);
  expect(problem.describe(outcome.items).feasible, name).toBe(true);
  expect(outcome.value, name).toBeLessThanOrEqual(best.value * (1 + HIGHS_SLACK));
  if (outcome.status === "stopped") return false;
  expect(alpha === 1 ? ["optimal"] : ["optimal", "guaranteed"], name).toContain(outcome.status);
  expect(outcome.value, name).toBeGreaterThanOrEqual(alpha * best.value * (1 - 1e-9));
  if (least != null)
    expect(alpha * (outcome.totalDistance ?? Number.NaN), name).toBeLessThanOrEqual(least * (1 + 1e-9));
  return true;
}

test.each(Object.keys(OBJECTIVES))("auto agrees with HiGHS on %s", { timeout: SEEDS * 60_000 }, (objective) => {
  let proven = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const problem = problemOf(objective, seed);
    const best = optimumOf(problem);
    proven += Number(check(problem, 1, best, `${objective}, seed ${seed}`));
    check(problem, 0.97, best, `${objective}, seed ${seed}, alpha 0.97`);
    problem.free();
  }
  expect(proven, "optima that were proven").toBeGreaterThanOrEqual(SEEDS / 2);
});
