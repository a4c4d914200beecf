// The instances: files from a folder, and generated ones in a scratch folder.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { Recipe } from "#engine/single";
import { engine } from "./engine.ts";
import type { Case } from "./measure.ts";

function write(scratch: string, name: string, json: string): Case {
  const file = join(scratch, `${name}.json`);
  writeFileSync(file, json);
  return { name, file };
}

export const familiesNamed = (pattern: RegExp) => engine.families().filter(({ id }) => pattern.test(id));

/** Sakaue and Ishihata's three families, and Münch and Raach's. */
export const benchmarkFamilies = () => familiesNamed(/^(easy|hard)-/);

export function generated(scratch: string, recipe: Recipe) {
  const problem = engine.Problem.generate(recipe);
  const name = [recipe.family, recipe.seed, recipe.items, recipe.targets]
    .filter((part) => part !== undefined)
    .join("-");
  const instance = write(scratch, name, problem.toJson());
  problem.free();
  return instance;
}

/** The instance files of a folder, with the optima in its optima.json; without the folder, seed 1 of six families. */
export function loadCases(folder: string, scratch: string): Case[] {
  if (!existsSync(folder)) return benchmarkFamilies().map(({ id }) => generated(scratch, { family: id, seed: 1 }));
  const known = join(folder, "optima.json");
  const optima: Record<string, number> = existsSync(known) ? JSON.parse(readFileSync(known, "utf8")) : {};
  const files = readdirSync(folder).filter((file) => file.endsWith(".json") && file !== "optima.json");
  return files.sort().map((file) => {
    const name = basename(file, ".json");
    return { name, file: join(folder, file), optimum: optima[name] };
  });
}

/** Park and Miller's generator: its products fit a double exactly. */
function draws() {
  let state = 1;
  return (below: number) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % below;
  };
}

/** A crooked grid of 100,800 streets, and 5,000 homes among them. A grid has no main roads that would shorten searches. */
export function town(scratch: string) {
  const [draw, side] = [draws(), 225];
  const place = (x: number, y: number) => [10 + (x + draw(100) / 200) / 700, 50 + (y + draw(100) / 200) / 1100];
  const rows = Array.from({ length: side }, (_, y) => Array.from({ length: side }, (_, x) => place(x, y)));
  const lines = [...rows, ...rows.map((_, x) => rows.map((row) => row[x]))];
  const roads = write(scratch, "streets", JSON.stringify({ type: "MultiLineString", coordinates: lines })).file;
  const homes = Array.from({ length: 5000 }, () => {
    const [longitude, latitude] = place(draw(side - 1), draw(side - 1));
    return { longitude, latitude, population: 1 + draw(100) };
  });
  return { ...write(scratch, "homes", JSON.stringify(homes)), roads };
}

/** 100,000 items that cover ten targets each, drawn uniformly, of which 100 may be chosen. */
export function sparseCoverage(scratch: string, targets: number, isWeighted: boolean) {
  const draw = draws();
  const weights = Array.from({ length: targets }, () => (isWeighted ? (1 + draw(1000)) / 1000 : 1));
  const covers = Array.from({ length: 100_000 }, () => {
    const cover = new Set<number>();
    while (cover.size < 10) cover.add(draw(targets));
    return [...cover];
  });
  const objective = { type: "coverage", weights, covers };
  const instance = { format: "submax", version: 1, objective, constraints: [{ type: "cardinality", limit: 100 }] };
  return write(scratch, `sparse-${targets}-${isWeighted ? "weighted" : "unit"}`, JSON.stringify(instance));
}
