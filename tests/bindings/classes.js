// Each exported function and class at its own job, and at its own errors.
import { assert, equal, finished, plain, refuses, SENSORS, solve } from "./support.js";

const bytes = (text) => new TextEncoder().encode(text);

export const classes = {
  "Problem reads, tells, edits and writes"(engine) {
    const problem = engine.Problem.read(bytes(`\ufeff${SENSORS}`));
    const { objective, items, targets, budget } = plain(problem.summary());
    equal([objective, items, targets, budget], ["coverage", 3, 3, 0.3]);
    equal([problem.labels(), problem.targetLabels()].flat(), ["north", "east", "roof", "0", "1", "2"]);
    const north = { item: 0, label: "north", costs: [0.1], gain: 3 };
    equal(problem.describe([0]), { value: 3, feasible: true, spent: [0.1], items: [north] });
    equal(problem.offers([0, 2]), [{ item: 1, gain: 0, costs: [0.2], fits: false }]);
    const edited = engine.Problem.parse(problem.edit({ excluded: [2] }).toJson());
    equal([solve(engine, edited).value, solve(engine, problem).value], [3, 7]);
    assert(/^Maximize$/m.test(problem.toLp()));
    assert(problem.resultCsv(solve(engine, problem)).includes("roof"));
  },

  "Problem refuses bad files, edits and sets"({ Problem }) {
    const problem = Problem.parse(SENSORS);
    refuses(() => Problem.parse("{"), /^instance file: malformed JSON/);
    refuses(() => Problem.parse(SENSORS.replace("[2]]", "[3]]")), /^objective\.covers\[2\].*out of range/);
    refuses(() => Problem.generate({ family: "none" }), /^family: /);
    refuses(() => problem.edit({ required: [1, 2] }), /^required: .*over budget/);
    refuses(() => problem.describe([0, 0]), /^items: item 0 is listed twice/);
    refuses(() => problem.offers([3]), /^items: index 3 is out of range/);
    refuses(() => problem.resultCsv({}), /^outcome: missing field/);
  },

  "Problem answers the page's pictures and editor"({ Problem }) {
    const problem = Problem.parse(SENSORS);
    plain(problem.served(Uint32Array.of(0), 1));
    const matrix = problem.matrix(Uint32Array.of(0), { rows: [0, 2], mostColumns: 9, grouped: false });
    equal(
      plain(matrix).rows.map(({ label }) => label),
      ["north", "roof"],
    );
    const written = [{ type: "knapsack", costs: ["0.1", "0.2", "0.2"], budget: "0.3" }];
    equal(problem.writtenConstraints(), written);
    equal(problem.rewrite([{ ...written[0], budget: "0.5" }], {}).summary().budget, 0.5);
    equal(problem.namedCosts("roof,3\ncellar,1"), { costs: [[2, "3"]], unknown: ["cellar"] });
  },

  "Problem answers a planner's question, and judges and exports a plan"(engine) {
    const importer = new engine.Importer();
    importer.add("towns.csv", bytes("name,x,y,population\nAsh,0,0,5\nBirch,3,4,2\nCedar,50,0,2\nDale,90,0,1\n"));
    importer.preview({ radius: 5, cover: "90%" });
    const problem = importer.take().edit({ planning: { existing: [0], cover: 0.9 } });
    const { status, labels, cost, costLowerBound, valueBefore, share } = solve(engine, problem);
    equal([status, labels, cost, costLowerBound, valueBefore, share], ["optimal", ["Cedar"], 1, 1, 7, 0.9]);
    const { value, feasible } = plain(problem.evaluate(problem.readPlan("Dale")));
    equal([value, feasible], [8, false]);
    assert(/^Birch,Ash,2,5\b/m.test(problem.assignmentsCsv([2])) && problem.sitesCsv([2]).includes("Cedar"));
    equal(JSON.parse(problem.geojson([2])).features.length, 6);
    refuses(() => problem.readPlan("Elm"), /^plan, line 1: "Elm"/);
  },

  "Problem ranks rows of features"(engine) {
    const objective = { type: "p-median", rows: [[0], [3], [4], [100]] };
    const instance = { format: "submax", version: 2, objective, constraints: [{ type: "cardinality", limit: 2 }] };
    const problem = engine.Problem.parse(JSON.stringify(instance));
    const { ranking, totalDistance } = solve(engine, problem);
    equal([ranking, totalDistance], [[1, 3], 4]);
    equal([...problem.representatives(ranking)], [1, 1, 1, 3]);
  },

  "Search stops with a valid bound, goes on, and keeps the time unless it is given"({ Problem, Search }) {
    const problem = Problem.generate({ family: "hard-cov", seed: 1, items: 30, targets: 200 });
    const started = performance.now();
    const search = new Search(problem, { solver: "bnb" });
    equal(search.advance(1), search.inspect());
    const early = search.result();
    const last = finished(search).result();
    const elapsed = (performance.now() - started) / 1000;
    equal([early.status, last.status], ["stopped", "optimal"]);
    assert(early.value <= last.value && last.value <= early.upperBound);
    assert(early.seconds < last.seconds && last.seconds <= elapsed, `${last.seconds} s of ${elapsed}`);
    equal([search.result().seconds, search.result(0).seconds], [last.seconds, 0]);
    equal(search.takeTrace().events, []);
    search.free();
  },

  "Search refuses a solver that is unknown or does not apply"({ Problem, Search }) {
    const problem = Problem.parse(SENSORS).edit({ limit: 1 });
    const reason = problem.refusal({ solver: "bnb" });
    assert(refuses(() => new Search(problem, { solver: "bnb" }), /^bnb does not apply/).message.includes(reason));
    refuses(() => new Search(problem, { solver: "best" }), /^solver: /);
    refuses(() => problem.refusal({ switches: { none: true } }), /^switches: auto has no switch `none`/);
  },

  "Importer reads every template"(engine) {
    for (const { id, files, options } of plain(engine.templates())) {
      const importer = new engine.Importer();
      for (const { name, text } of files) importer.add(name, bytes(text));
      plain(importer.preview(options));
      assert(solve(engine, importer.take()).status === "optimal", id);
    }
  },

  "Importer names a fault, and has nothing to take twice"({ Importer }) {
    const importer = new Importer();
    refuses(() => importer.take(), /preview first/);
    importer.add("sites.csv", bytes("name,x,y\na,0,0\nb,3,4\n"));
    const shares = [];
    importer.preview({ radius: 5, limit: "1", budget: undefined }, (share) => shares.push(share));
    assert(shares.every((share) => share >= 0 && share <= 1));
    equal(importer.take().describe([0]).value, 2);
    refuses(() => importer.take(), /preview first/);
    refuses(() => importer.preview({ colour: "red" }), /colour/);
    importer.add("empty.csv", bytes(""));
    importer.preview({});
    refuses(() => importer.take(), /empty\.csv/);
    refuses(() => Importer.checkSize("huge.csv", 1e12), /^huge\.csv: /);
  },

  "Experiment plans, runs and reports"({ Experiment, experiments, Problem }) {
    for (const { id } of plain(experiments())) {
      const experiment = new Experiment({ experiment: id, instances: 1 });
      experiment.setProblem(Problem.parse(SENSORS));
      equal(experiment.batches().flat().length, experiment.runs().length);
      const before = experiment.runsCsv().length;
      const search = experiment.start(0, 2 ** 26);
      search.advance(1e5);
      experiment.record(0, search.result());
      assert(experiment.timeLimit(0) > 0 && experiment.runsCsv().length > before, id);
      assert(plain(experiment.report()).sections.length > 0 && experiment.tablesCsv().includes(","), id);
      equal(Experiment.isTooShort(search.result(60)), false);
    }
    refuses(() => new Experiment({ experiment: "none" }), /^experiment: /);
  },

  "freshSeed gives different seeds that a recipe takes"({ freshSeed, Problem }) {
    const seeds = Array.from({ length: 8 }, freshSeed);
    assert(new Set(seeds).size > 6 && seeds.every((seed) => seed === seed >>> 0), String(seeds));
    assert(Problem.generate({ family: "easy-cov", seed: seeds[0] }).summary().name.includes(seeds[0]));
  },
};
