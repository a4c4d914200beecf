import type { ImportOptions, Recipe } from "#engine/single";

type Text = () => Promise<{ default: string }>;

export interface Example {
  /** Links carry it, so it names the same instance in every release. */
  id: string;
  title: string;
  kind: string;
  story: string;
  credit: string;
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
    credit: "Made up for Submax.",
    beats: "modified-greedy",
    made: { files: { "masts.json": () => import("./masts.json?raw") } },
  },
  {
    id: "flights",
    title: "Hubs for daily nonstop flights",
    kind: "Coverage",
    story: "From which five airports could you fly nonstop, any day, to the most others?",
    credit: "2008 routes: U.S. Bureau of Transportation Statistics. Airports: FAA. Through vega-datasets.",
    made: { files: { "flights.json": () => import("virtual:data/flights") } },
  },
  {
    id: "earthquakes",
    title: "Listening for earthquakes",
    kind: "Coverage within a radius",
    story: "Put seismometers on eight airfields, within 50 km of most of a week's quakes in California and Nevada.",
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
    id: "depots",
    title: "Depots for every county",
    kind: "p-median",
    story: "Six state capitals get a depot. Which keep the total distance to all counties least?",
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
    credit: "Airfields: FAA, through vega-datasets. The bases are made up.",
    made: {
      files: { "airfields.csv": () => import("virtual:data/mainland-airfields") },
      options: { kind: "points", objective: "p-median", units: "km", limit: 20 },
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
