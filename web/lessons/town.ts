import { type InstanceSpec, specOf } from "../engine/spec";

/** `#` is a house and a letter is a site for a mast. */
const MAP = [
  "...#..###....",
  "####.#..###..",
  "###C.##E#..#.",
  "#A.##D###F###",
  "##.#...###.##",
  "#B#.###.##.G#",
  "####.....####",
];
const COSTS = [3, 3, 2, 4, 3, 5, 5];

export const RANGE = 2.3;
export const LIMIT = 3;
export const BUDGET = 10;
export const EXTENT = { width: MAP[0].length, height: MAP.length };

const cells = MAP.flatMap((row, y) => [...row].map((name, x) => ({ name, x, y })));

export const houses = cells.filter(({ name }) => name === "#");
export const sites = cells
  .filter(({ name }) => /[A-Z]/.test(name))
  .sort((a, b) => a.name.localeCompare(b.name))
  .map((site, item) => ({
    ...site,
    cost: COSTS[item],
    covers: houses.flatMap(({ x, y }, house) => (Math.hypot(x - site.x, y - site.y) <= RANGE ? [house] : [])),
  }));

function townWith(constraint: object): InstanceSpec {
  const instance = {
    format: "submax",
    version: 1,
    name: "The town",
    items: sites.map(({ name }) => name),
    objective: { type: "coverage", weights: houses.map(() => 1), covers: sites.map(({ covers }) => covers) },
    constraints: [constraint],
  };
  return specOf({ kind: "json", json: new Blob([JSON.stringify(instance)]) });
}

export const townByCount = townWith({ type: "cardinality", limit: LIMIT });
export const townByCost = townWith({ type: "knapsack", costs: COSTS, budget: BUDGET });

/** "A, C and F". */
export function siteNames(items: readonly number[]): string {
  return new Intl.ListFormat("en-GB").format(items.map((item) => sites[item].name)) || "no site";
}
