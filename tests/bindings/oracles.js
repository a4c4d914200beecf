// Functions of the caller's own.
import { assert, caught, equal, finished, refuses, SENSORS, solve } from "./support.js";

const ITEMS = 9;
const COVERS = Array.from({ length: ITEMS }, (_, item) => [item, (3 * item + 1) % 14, (5 * item + 2) % 14, item + 5]);
const COSTS = COVERS.map((_, item) => 1 + ((7 * item) % 4));
const BUDGET = [{ type: "knapsack", costs: COSTS, budget: 7 }];
const TWO = [{ type: "cardinality", limit: 2 }];

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const weight = (targets) => sum([...new Set(targets)].map((target) => Math.sqrt(1 + target)));
const covered = (set) => weight(set.flatMap((item) => COVERS[item]));
/** The edges of a ring that have one end in the set. */
const cut = (set) => sum(COSTS.map((cost, item) => cost * (set.includes(item) !== set.includes((item + 1) % ITEMS))));

/** Keeps a count for each target, and fails if it is ever asked about another set than its own. */
class Counting {
  itemCount = ITEMS;
  #counts = new Array(14).fill(0);
  added = [];
  value = covered;
  gain(item, set) {
    equal([...set], this.added);
    return weight(COVERS[item].filter((target) => this.#counts[target] === 0));
  }
  add(item) {
    this.added.push(item);
    for (const target of COVERS[item]) this.#counts[target]++;
  }
  undo(item) {
    equal(item, this.added.pop());
    for (const target of COVERS[item]) this.#counts[target]--;
  }
}

function optimum(value, fits) {
  const members = (bits) => [...COSTS.keys()].filter((item) => (bits >> item) & 1);
  const sets = Array.from({ length: 2 ** ITEMS }, (_, bits) => members(bits));
  return Math.max(...sets.filter(fits).map(value));
}
const isAffordable = (set) => sum(set.map((item) => COSTS[item])) <= 7;
const BEST = optimum(covered, isAffordable);
const isClose = (left, right) => Math.abs(left - right) < 1e-9 * right;

export const oracles = {
  "every solver agrees with brute force, by value alone, by gain, and with a state"(engine) {
    const byGain = { itemCount: ITEMS, value: covered, gain: (item, set) => covered([...set, item]) - covered(set) };
    for (const oracle of [{ itemCount: ITEMS, value: covered }, byGain, new Counting()]) {
      const problem = engine.Problem.withOracle(oracle, BUDGET);
      for (const { id, exact } of engine.solvers()) {
        const { status, items, value, upperBound, notes } = solve(engine, problem, { solver: id, threads: 4 });
        assert(isAffordable(items) && isClose(value, covered(items)) && upperBound >= BEST * (1 - 1e-9), id);
        assert(!exact || (status === "optimal" && isClose(value, BEST)), `${id} gives ${value}, not ${BEST}`);
        assert(notes.at(-1).includes("spot-checked") && !oracle.added?.length, id);
      }
    }
  },

  "a function that is not monotone is solved under several constraints"(engine) {
    const groups = COSTS.map((_, item) => item % 2);
    const constraints = [...BUDGET, { type: "partition", groups, limits: [1, 3] }];
    const problem = engine.Problem.withOracle({ itemCount: ITEMS, shape: "non-monotone", value: cut }, constraints);
    const fits = (set) => isAffordable(set) && set.filter((item) => groups[item] === 0).length <= 1;
    equal(solve(engine, problem).value, optimum(cut, fits));
    assert(problem.refusal({ solver: "bnb" }));
    equal([problem.describe([0]).value, problem.offers([0]).length, problem.labels()[8]], [cut([0]), 8, "8"]);
  },

  "two searches take turns on one state"({ Problem, Search }) {
    const problem = Problem.withOracle(new Counting(), BUDGET);
    const searches = ["bnb", "bfs-dom"].map((solver) => new Search(problem, { solver }));
    while (!searches.map((search) => search.advance(5000).done).every(Boolean));
    assert(searches.every((search) => isClose(search.result().value, BEST)));
  },

  "a false shape is refused with a true counterexample"({ Problem }) {
    const pose = (oracle) => () => Problem.withOracle({ itemCount: ITEMS, ...oracle }, TWO);
    const gain = (value, item, set) => value([...set, item]) - value(set);
    const falling = refuses(pose({ value: cut }), /not monotone: item \d adds -\d+ to \[/).counterexample;
    assert(gain(cut, falling.item, falling.set) === falling.gain);
    const onePair = (set) => set.length + (set.includes(2) && set.includes(7));
    for (const oracle of [{ value: onePair }, { itemCount: 5000, value: (set) => set.length ** 1.01 }]) {
      const { item, set, superset } = refuses(pose(oracle), /not submodular: item \d+ adds/).counterexample;
      assert(set.every((member) => superset.includes(member)) && !superset.includes(item));
      assert(gain(oracle.value, item, set) < gain(oracle.value, item, superset));
    }
    refuses(pose({ value: covered, gain: (item) => covered([item]) }), /`gain` says that item \d adds .* by `value`/);
    refuses(pose({ value: covered, gain: () => 0 }), /`gain` says/);
  },

  "a bad object or a bad answer is named"({ Problem }) {
    const pose = (oracle) => () => Problem.withOracle({ itemCount: 3, value: (set) => set.length, ...oracle }, TWO);
    const answering = (answer) => pose({ value: (set) => (set.length === 2 ? answer : set.length) });
    refuses(() => Problem.withOracle(covered, TWO), /^oracle: expected an object/);
    refuses(() => Problem.withOracle(new Counting()), /^constraints: /);
    refuses(() => Problem.withOracle({ itemCount: 2, value: covered }, BUDGET), /^constraints\[0\]\.costs: /);
    refuses(pose({ itemCount: undefined }), /^oracle\.itemCount: missing/);
    for (const itemCount of [-1, 2.5, "3", 1e9]) refuses(pose({ itemCount }), /^oracle\.itemCount: /);
    refuses(pose({ value: 3 }), /^oracle\.value: expected a function/);
    refuses(pose({ shape: "convex" }), /^oracle\.shape: expected "monotone"/);
    refuses(pose({ workPerGain: 0 }), /^oracle\.workPerGain: /);
    refuses(pose({ gain: () => 1, add() {} }), /`add` and `undo` go together/);
    refuses(pose({ value: (set) => 5 + set.length }), /value\(\[\]\) returned 5; the empty set must be worth 0/);
    refuses(pose({ value: async () => 0 }), /value\(\[\]\) returned a promise/);
    refuses(pose({ gain: () => Number.NaN }), /gain\(\d, \[\]\) returned NaN, not a finite number/);
    refuses(answering(Number.POSITIVE_INFINITY), /value\(\[\d, \d\]\) returned Infinity, not a finite number/);
    refuses(answering(-1), /returned -1; no set may be worth less than 0/);
    for (const answer of ["2", 2n, undefined, null, true, [2]]) refuses(answering(answer), /returned .*not a number/);
  },

  "what any callback throws, at any moment, reaches the caller, and the problem can be solved again"(engine) {
    for (const [turn, { id }] of engine.solvers().entries()) {
      const [oracle, method] = [new Counting(), ["value", "gain", "add", "undo"][turn % 4]];
      const [original, thrown] = [oracle[method], [new RangeError("mine"), "text", undefined][turn % 3]];
      let left = Number.POSITIVE_INFINITY;
      oracle[method] = (...args) => {
        if (--left === 0) throw thrown;
        return original.apply(oracle, args);
      };
      const problem = engine.Problem.withOracle(oracle, BUDGET);
      for (const calls of [1, 2]) {
        const search = new engine.Search(problem, { solver: id });
        left = calls;
        assert(caught(() => search.advance(Number.POSITIVE_INFINITY)) === thrown, `${id}, ${method}`);
        refuses(() => search.result(), /^search: it ended when your function failed/);
        search.free();
      }
      assert(isClose(solve(engine, problem).value, BEST), id);
    }
  },

  "a fault that the spot check missed is refused when the search meets it"({ Problem, Search }) {
    let isHonest = true;
    const value = (set) => (isHonest || set.length < 2 ? covered(set) : 0);
    const search = new Search(Problem.withOracle({ itemCount: ITEMS, value }, TWO), {});
    isHonest = false;
    refuses(() => finished(search), /not monotone/);
  },

  "a function may use other problems, but not its own"(engine) {
    const sensors = engine.Problem.parse(SENSORS);
    const inner = engine.Problem.withOracle({ itemCount: 3, value: (set) => sensors.describe(set).value }, []);
    let meddle = () => {};
    const value = (set) => meddle() ?? inner.describe(set).value;
    const problem = engine.Problem.withOracle({ itemCount: 3, value }, TWO);
    const ways = [(it) => it.advance(1), (it) => it.result(), () => problem.describe([]), () => solve(engine, problem)];
    for (const way of ways) {
      const search = new engine.Search(problem, {});
      meddle = () => way(search);
      refuses(() => finished(search), /cannot use its own problem or searches/);
      meddle = () => {};
    }
    equal(solve(engine, problem).value, 7);
  },

  "no file is made of a function"(engine) {
    const problem = engine.Problem.withOracle(new Counting(), BUDGET);
    const experiment = new engine.Experiment({ experiment: engine.experiments()[0].id });
    const usable = ["constructor", "__destroy_into_raw", "free", "labels", "refusal", "describe", "offers", "evaluate"];
    for (const name of Object.getOwnPropertyNames(engine.Problem.prototype).filter((it) => !usable.includes(it))) {
      const valid = { namedCosts: [""], readPlan: [""], links: [1], assignments: [[]] }[name] ?? [[], 1];
      refuses(() => problem[name](...valid), /^problem: its objective is your own function.*carry no code/);
    }
    refuses(() => experiment.setProblem(problem), /your own function/);
  },
};
