// How values cross, which must stay as it was when they crossed as JSON.
import { assert, equal, finished, KNAPSACK, plain, refuses, SENSORS, solve } from "./support.js";

export const values = {
  "a result has its released fields, in their order, with null where there is nothing"({ Problem, Search }) {
    const problem = Problem.parse(SENSORS);
    const search = finished(new Search(problem, { solver: "bnb" }));
    const { nodes, evaluations, share: _added, ...rest } = search.result(0.5);
    assert(Number.isInteger(nodes) && Number.isInteger(evaluations));
    const answer = { solver: "bnb", status: "optimal", items: [0, 2], value: 7, upperBound: 7 };
    equal(rest, { ...answer, seconds: 0.5, alpha: 1, labels: ["north", "roof"] });
    equal([search.inspect().preparing, problem.summary().name, problem.summary().limit], [null, null, null]);
    assert(problem.refusal({}) === undefined && problem.picture() === undefined && problem.links(9) === null);
  },

  "every solver's progress, trace and result are plain data"({ Problem, Search, solvers, families }) {
    const recipe = { family: plain(families())[0].id, seed: 1, items: 6, targets: 9 };
    // Two equal features make γ = 0, and so the bounds of `fs` infinite.
    const features = [0, 0, 1].map((power) => [1, 2, 4, 3].map((entry) => entry ** (1 + power)));
    const objective = { type: "regression", features, response: [1, 3, 2, 5] };
    const weak = Problem.parse(JSON.stringify({ format: "submax", version: 1, objective, constraints: [KNAPSACK] }));
    for (const problem of [Problem.generate(recipe), weak]) {
      for (const { id, switches } of plain(solvers()).filter(({ id }) => !problem.refusal({ solver: id }))) {
        const allOn = Object.fromEntries(switches.map((option) => [option.id, true]));
        const search = new Search(problem, { solver: id, switches: allOn, trace: 1000 });
        while (!plain(search.advance(500)).done);
        assert(plain(search.takeTrace()).events.length > 0 && plain(search.result()).value > 0, id);
      }
    }
  },

  "costs are the decimals that were written, both ways"(engine) {
    const problem = engine.Problem.parse(SENSORS);
    equal(problem.constraints(), [KNAPSACK]);
    equal(solve(engine, problem.edit({ constraints: [KNAPSACK] })).items, [0, 2]);
    equal(solve(engine, problem.edit({ budget: 0.29999999999999993 })).items, [2]);
    const extreme = { type: "knapsack", costs: [1e21, 2 ** 60, 1e-7], budget: 1e21 };
    const file = problem.edit({ constraints: [extreme, { type: "cardinality", limit: 2 }] }).toJson();
    assert(file.includes('"costs":[1e21,1152921504606847000,0.0000001],"budget":1e21'), file);
  },

  "a field that is undefined or a function is ignored, even an unknown one"(engine) {
    const problem = engine.Problem.parse(SENSORS);
    const settings = { solver: undefined, colour: undefined, onDone() {}, switches: { none: undefined } };
    equal(solve(engine, problem, settings).solver, "auto");
    const constraints = [{ ...KNAPSACK, limit: undefined }];
    equal(problem.edit({ constraints, budget: null, limit: Number.POSITIVE_INFINITY }).constraints(), [KNAPSACK]);
    equal(problem.edit({ limit: { toJSON: () => 1 } }).summary().limit, 1);
  },

  "a seed past 2⁵³ stands for its printed digits"({ Problem }) {
    const { name } = Problem.generate({ family: "easy-cov", seed: 2 ** 60, items: 2, targets: 2 }).summary();
    assert(name.includes("1152921504606847000"), name);
  },

  "typed arrays serve as lists"({ Problem }) {
    const problem = Problem.parse(SENSORS);
    equal(problem.describe(Uint32Array.of(0, 2)), problem.describe([0, 2]));
    const constraints = [{ ...KNAPSACK, costs: Float64Array.from(KNAPSACK.costs) }];
    equal(problem.edit({ constraints, required: Uint8Array.of(1) }).constraints(), [KNAPSACK]);
  },

  "an error names the path and the cause"({ Problem, Search }) {
    const problem = Problem.parse(SENSORS);
    const search = (settings) => () => new Search(problem, settings);
    const constrain = (constraint) => () => problem.edit({ constraints: [KNAPSACK, constraint] });
    const circle = {};
    circle.switches = circle;
    refuses(search({ alfa: 1 }), /^alfa: unknown field `alfa`, expected one of `solver`/);
    refuses(search({ alfa: null }), /^alfa: unknown field/);
    refuses(search({ alpha: "high" }), /^alpha: invalid type: string "high", expected a number/);
    refuses(search({ alpha: Number.NaN }), /^alpha: invalid type: null/);
    refuses(search({ solver: null }), /^solver: invalid type: null, expected a string/);
    refuses(search({ threads: 1.5 }), /^threads: .*1\.5.*expected a whole number from 0/);
    refuses(search({ switches: { lazy: 1 } }), /^switches\.lazy: .*expected a boolean/);
    refuses(search({ alpha: 2 }), /^alpha: 2 is out of range/);
    for (const settings of [undefined, circle]) refuses(search(settings), /^settings: expected plain data$/);
    refuses(search(null), /^settings: invalid type: null/);
    refuses(constrain({ ...KNAPSACK, costs: [1, -2, 1] }), /^constraints\[1\]\.costs\[1\]: -2 is negative/);
    refuses(constrain({ ...KNAPSACK, budget: "1" }), /^constraints\[1\]\.budget: expected a number, found "1"/);
    refuses(constrain({ ...KNAPSACK, limit: 1 }), /^constraints\[1\]: has a field `limit`/);
    refuses(constrain({ type: "cardinality", most: 1 }), /^constraints\[1\]\.most: unknown field/);
    refuses(() => problem.describe([0, -1]), /^\[1\]: .*expected a whole number from 0/);
    refuses(() => Problem.generate({ seed: 1 }), /^recipe: missing field `family`/);
    equal(finished(new Search(problem, {})).result().value, 7);
  },
};
