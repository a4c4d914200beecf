import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import loadHighs from "highs";
import { expect, test } from "vitest";
import * as wasm from "#engine/single";

wasm.initSync({ module: readFileSync(createRequire(import.meta.url).resolve("#engine/single.wasm")) });
const highs = await loadHighs();

const scatter = (at: number, range: number) => (Math.imul(at + 1, 0x9e3779b1) >>> 8) % range;

function towns(seed: number, options: wasm.ImportOptions): wasm.Problem {
  const rows = Array.from({ length: 12 }, (_, row) => {
    const [x, y, people, cost] = [0, 1, 2, 3].map((column) => scatter((seed * 12 + row) ** 2 * 4 + column, 100));
    return [x, y, 1 + people, 1 + (cost % 7), row % 3, row % 5 === 0 ? "yes" : "no"].join();
  });
  const importer = new wasm.Importer();
  importer.add("towns.csv", new TextEncoder().encode(`x,y,population,cost,group,open\n${rows.join("\n")}`));
  importer.preview(options);
  return importer.take();
}

test.each<wasm.ImportOptions>([
  { radius: 25, budget: 6, limit: 2, "group-limit": 1 },
  { radius: 25, cover: "90%" },
  { radius: 25, cover: "all", "cost-column": "none" },
  { radius: 35, cover: "all", times: 2 },
  { radius: 35, limit: 3, times: 3 },
  { radius: 35, limit: 2, capacity: 90 },
  { radius: 35, cover: "70%", capacity: 90 },
  { objective: "decay", radius: 40, cover: "80%" },
  { objective: "p-center", budget: 7 },
])("HiGHS finds our answer to %o in the LP file, with and without existing sites", (question) => {
  for (const seed of [1, 2, 3, 4]) {
    const problem = towns(seed, { ...question, "existing-column": seed % 2 ? "open" : undefined });
    const search = new wasm.Search(problem, {});
    while (!search.advance(1e7).done);
    const { status, cost, maxDistance, value } = search.result();
    const solution = highs.solve(problem.toLp(), { mip_rel_gap: 0, output_flag: false });
    expect([status, solution.Status]).toEqual(["optimal", "Optimal"]);
    expect(solution.ObjectiveValue).toBeCloseTo(cost ?? maxDistance ?? value, 4);
  }
});

test("backup coverage under capacities has no LP file", () => {
  expect(() => towns(1, { radius: 30, limit: 2, times: 2, capacity: 9 }).toLp()).toThrow("not for both");
});
