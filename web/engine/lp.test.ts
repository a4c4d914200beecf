import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import loadHighs from "highs";
import { expect, test } from "vitest";
import * as wasm from "#engine/single";

wasm.initSync({ module: readFileSync(createRequire(import.meta.url).resolve("#engine/single.wasm")) });
const highs = await loadHighs();

function optimum(problem: wasm.Problem): number {
  const search = new wasm.Search(problem, {});
  while (!search.advance(1e7).done);
  expect(search.result().status).toBe("optimal");
  return search.result().value;
}

/** HiGHS must reach our optimum, with a set that we too find feasible and worth that much. */
function expectAgreement(problem: wasm.Problem) {
  const solution = highs.solve(problem.toLp(), { mip_rel_gap: 0, output_flag: false });
  if (solution.Status !== "Optimal") throw new Error(`HiGHS ended with ${solution.Status}`);
  const chosen = problem.labels().flatMap((_, item) => (solution.Columns[`x${item}`].Primal > 0.5 ? [item] : []));
  const { value, feasible } = problem.describe(chosen);
  expect(feasible).toBe(true);
  expect(solution.ObjectiveValue).toBeCloseTo(optimum(problem), 5);
  expect(value).toBeCloseTo(solution.ObjectiveValue, 5);
}

function imported(text: string | Uint8Array, options: wasm.ImportOptions): wasm.Problem {
  const importer = new wasm.Importer();
  importer.add("table", typeof text === "string" ? new TextEncoder().encode(text) : text);
  importer.preview(options);
  return importer.take();
}

test.each(["hard-cov", "hard-loc"])("HiGHS solves %s to our optimum under every kind of constraint", (family) => {
  for (const seed of [1, 2, 3]) {
    const base = wasm.Problem.generate({ family, seed, items: 12, targets: 20, budget: 3 });
    const items = base.labels().map((_, item) => item);
    const groups: wasm.Constraint = { type: "partition", groups: items.map((item) => item % 3), limits: [1, 0, 2, 5] };
    const second: wasm.Constraint = { type: "knapsack", costs: items.map((item) => (item % 4) / 10), budget: 0.3 };
    const edits: wasm.Edit[] = [
      {},
      { budget: 0 },
      { limit: 2 },
      { constraints: [] },
      { constraints: [groups] },
      { constraints: [...base.constraints(), second, groups] },
      { limit: 2, required: [seed], excluded: [0, 7, 8, 9] },
    ];
    for (const edit of edits) expectAgreement(base.edit(edit));
  }
});

test("awkward labels, sparse benefits and a budget missed by a hair keep the optimum", () => {
  const table =
    'item,target,benefit,cost\n"End\nx0 = 0",a,5,0.1\n"\\ e1: <=",b,4,0.2000001\nbin é,c,3,0.2\nidle,d,0,0\n';
  const problem = imported(table, { budget: 0.3 });
  expect(JSON.parse(problem.toJson()).objective.serves).toEqual([[0], [1], [2], []]);
  expect(optimum(problem)).toBe(8);
  expectAgreement(problem);
});

const coverage = (weights: number[], covers: number[][], constraints: wasm.Constraint[]) =>
  wasm.Problem.parse(
    JSON.stringify({ format: "submax", version: 1, objective: { type: "coverage", weights, covers }, constraints }),
  );

test("a problem that needs no row still has one", () => {
  const problem = coverage([], [[]], []);
  expect(problem.toLp()).toMatch(/Subject To\n \w+:/);
  expectAgreement(problem);
});

test.each([1e21, 1e-12])("weights and costs near %d are scaled to what a solver reads", (scale) => {
  const costs = [1.000000000001, 2, 2, 1e30].map((cost) => cost * scale);
  const weights = [2, 1, 4, 9].map((weight) => weight * scale);
  const file = coverage(weights, [[0], [1], [2], [3]], [{ type: "knapsack", costs, budget: 3.5 * scale }]).toLp();
  const unit = Number(/the objective times (\S+)\./.exec(file)?.[1]);
  const { Status, ObjectiveValue } = highs.solve(file, { output_flag: false });
  expect([Status, (ObjectiveValue * unit) / scale]).toEqual(["Optimal", expect.closeTo(6, 9)]);
});

test("other objectives are refused", () => {
  expect(() => wasm.Problem.generate({ family: "easy-inf", seed: 1 }).toLp()).toThrow("coverage and facility");
});

test("the engine decodes code pages and composes accents as the command line does", () => {
  const cyrillic = Uint8Array.from([...new TextEncoder().encode("item,target\n"), 0xcc, 0xe8, 0xf0, 0x2c, 0x78]);
  expect(imported(cyrillic, { encoding: "windows-1251" }).labels()).toEqual(["Мир"]);
  expect(() => imported(cyrillic, { encoding: "klingon" })).toThrow("is unknown");
  expect(imported("item,target\ncaf\u00e9,x\ncafe\u0301,y\n", {}).labels()).toEqual(["café"]);
});
