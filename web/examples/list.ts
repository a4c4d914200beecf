import type { ImportOptions, Nouns, Recipe } from "#engine/single";
import type { Source } from "../engine/spec";

type Text = () => Promise<{ default: string }>;

export interface Example {
  /** Links carry it, so it names the same instance in every release. */
  id: string;
  title: string;
  kind: string;
  story: string;
  credit: string;
  /** Where its files do not say what things are called. */
  nouns?: Partial<Nouns>;
  /** A greedy method that does plainly worse here than the optimum. */
  beats?: string;
  made: { recipe: Recipe } | { files: Record<string, Text>; options?: ImportOptions };
}

const TANG = "Tang, Tang, Lim, Han, Li and Yuan (2021).";

export const EXAMPLES: readonly Example[] = [
  {
    id: "masts",
    title: "Phone masts for a valley",
    kind: "Coverage within a radius",
    story: "Each mast has its price. Which ones bring a signal to the most households?",
    nouns: { item: "mast", items: "masts", target: "place", targets: "places", weight: "households" },
    credit: "Made up for Submax.",
    beats: "modified-greedy",
    made: { files: { "masts.json": () => import("./masts.json?raw") } },
  },
  {
    id: "flights",
    title: "Hubs for daily nonstop flights",
    kind: "Coverage",
    story: "From which five airports could you fly nonstop, any day, to the most others?",
    nouns: { item: "hub", items: "hubs", target: "airport", targets: "airports" },
    credit: "2008 routes: U.S. Bureau of Transportation Statistics. Airports: FAA. Through vega-datasets.",
    made: { files: { "flights.json": () => import("virtual:data/flights") } },
  },
  {
    id: "earthquakes",
    title: "Listening for earthquakes",
    kind: "Coverage within a radius",
    story: "Put seismometers on eight airfields, within 50 km of most of a week's quakes in California and Nevada.",
    nouns: { item: "seismometer", items: "seismometers", target: "quake", targets: "quakes" },
    credit: "Quakes of early 2018: U.S. Geological Survey. Airfields: FAA. Through vega-datasets.",
    made: {
      files: {
        "demand.csv": () => import("virtual:data/earthquakes"),
        "sites.csv": () => import("virtual:data/airfields"),
      },
      options: { kind: "points", objective: "coverage", radius: 50, units: "km", limit: 8 },
    },
  },
  {
    id: "stations",
    title: "The next ten rescue stations",
    kind: "Existing sites",
    story: "Every state capital has a helicopter station. Where do ten more bring the most counties within 150 km?",
    nouns: { item: "station", items: "stations", target: "county", targets: "counties" },
    credit:
      "Counties: U.S. Census Bureau, through us-atlas. Capitals: U.S. Geological Survey, through vega-datasets. The stations are made up.",
    made: {
      files: {
        "counties.csv": () => import("virtual:data/counties-by-state"),
        "existing.csv": () => import("virtual:data/capitals"),
      },
      options: { kind: "points", objective: "coverage", existing: "existing.csv", radius: 150, units: "km", limit: 10 },
    },
  },
  {
    id: "depots",
    title: "Depots for every county",
    kind: "p-median",
    story: "Six state capitals get a depot. Which keep the total distance to all counties least?",
    nouns: { item: "depot", items: "depots", target: "county", targets: "counties" },
    credit:
      "Counties: U.S. Census Bureau, through us-atlas. Capitals: U.S. Geological Survey, National Geospatial Program, through vega-datasets.",
    made: {
      files: {
        "demand.csv": () => import("virtual:data/counties"),
        "sites.csv": () => import("virtual:data/capitals"),
      },
      options: { kind: "points", objective: "p-median", units: "km", limit: 6 },
    },
  },
  {
    id: "bases",
    title: "Bases for three thousand airfields",
    kind: "p-median, real size",
    story:
      "Any airfield of the 48 adjoining states may get one of twenty repair bases. Which keep the flights shortest?",
    nouns: { item: "base", items: "bases", target: "airfield", targets: "airfields" },
    credit: "Airfields: FAA, through vega-datasets. The bases are made up.",
    made: {
      files: { "airfields.csv": () => import("virtual:data/mainland-airfields") },
      options: { kind: "points", objective: "p-median", units: "km", limit: 20 },
    },
  },
  {
    id: "penguins",
    title: "Nine penguins that stand for all",
    kind: "Rows of features",
    story: "Which nine birds best stand for 342, by the size of their beaks, flippers and bodies?",
    credit: "Kristen Gorman and Palmer Station Antarctica LTER, through vega-datasets. Each measure is standardised.",
    made: {
      files: { "penguins.csv": () => import("virtual:data/penguins") },
      options: { kind: "features", objective: "p-median", "group-column": "none", limit: 9 },
    },
  },
  {
    id: "rumour",
    title: "A rumour crosses state lines",
    kind: "Independent cascade",
    story: "A rumour jumps each border by chance. In which four states should it start, to spread farthest?",
    credit: "Borders: U.S. Census Bureau, through us-atlas. The rumour is made up.",
    made: {
      files: { "borders.csv": () => import("virtual:data/borders") },
      options: { kind: "network", objective: "cascade", limit: 4 },
    },
  },
  {
    id: "jobs",
    title: "Sectors that track the jobs report",
    kind: "Regression",
    story: "Which three of fifteen sectors best explain the monthly change in all U.S. jobs?",
    credit: "2006 to 2015: U.S. Bureau of Labor Statistics, through vega-datasets.",
    made: { files: { "jobs.json": () => import("virtual:data/jobs") } },
  },
  {
    id: "summary",
    title: "An essay in sixty words",
    kind: "Summary",
    story: "Keep the sentences that say the most, and repeat the least, within a word budget.",
    credit: "Text written for Submax.",
    made: { files: { "essay.txt": () => import("./essay.txt?raw") }, options: { kind: "text", budget: 60 } },
  },
  {
    id: "adverts",
    title: "Three adverts",
    kind: "Greedy is beaten",
    story: "Each national channel looks best in its turn, yet three regional papers together reach everyone.",
    credit: "Made up for Submax.",
    beats: "greedy",
    made: { files: { "adverts.json": () => import("./adverts.json?raw") } },
  },
  {
    id: "greedy-trap",
    title: "The bargain blocks the prize",
    kind: "Cost-greedy is beaten",
    story: "The item with the best value for its cost leaves no room for the one worth ten times as much.",
    credit: TANG,
    beats: "cost-greedy",
    made: { recipe: { family: "greedy-trap", seed: 1 } },
  },
  {
    id: "mgreedy-trap",
    title: "The best item blocks two good ones",
    kind: "Modified greedy is beaten",
    story: "One item is best both by value and by value for cost, and still belongs to no good answer.",
    credit: TANG,
    beats: "modified-greedy",
    made: { recipe: { family: "mgreedy-trap", seed: 1 } },
  },
];

export function exampleOf(source: Source): Example | undefined {
  return source.kind === "json" ? EXAMPLES.find(({ id }) => id === source.example) : undefined;
}
