// The gallery's data and the maps' borders. Links name an example by id, so what a set holds must not change.
import { readFileSync } from "node:fs";
import { geoCentroid, geoContains } from "d3-geo";
import { feature, neighbors } from "topojson-client";

/** @typedef {{ name: string, at: number[] }} Place */

/** @param {string} path */
const text = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), "utf8");
/** @param {string} path */
const json = (path) => JSON.parse(text(path));

/** @param {string} file */
function records(file) {
  const [header, ...rows] = text(`vega-datasets/data/${file}`)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((cell) => cell.replace(/^"|"$/g, "")));
  return rows.map((row) => Object.fromEntries(header.map((name, column) => [name, row[column]])));
}

/** @param {(string | number)[][]} rows */
function csv(rows) {
  const quoted = (/** @type {string | number} */ cell) =>
    /[",]/.test(String(cell)) ? `"${String(cell).replaceAll('"', '""')}"` : cell;
  return rows.map((row) => `${row.map(quoted).join(",")}\n`).join("");
}

/** To about a hundred metres. @param {number[]} at */
const rounded = (at) => at.slice(0, 2).map((degrees) => Number(degrees.toFixed(3)));

/** @param {Place[]} places */
const pointTable = (places) =>
  csv([["name", "longitude", "latitude"], ...places.map(({ name, at }) => [name, ...rounded(at)])]);

/** In the 48 adjoining states or their capital. @param {Place} place */
const onMainland = ({ at: [x, y] }) => x > -125 && x < -66 && y > 24 && y < 50;

/** @param {any} topology @param {string} layer @returns {import("geojson").Feature<any, { name: string }>[]} */
const shapes = (topology, layer) => /** @type {any} */ (feature(topology, topology.objects[layer])).features;

/** @param {string} path @param {string} layer */
function outlines(path, layer) {
  const topology = json(path);
  return JSON.stringify({ ...topology, objects: { outlines: topology.objects[layer] } });
}

/** @param {object} instance */
const instanceFile = (instance) => JSON.stringify({ format: "submax", version: 1, ...instance });

function airports() {
  return records("airports.csv").map(({ iata, city, state, longitude, latitude }) => ({
    iata,
    state,
    name: `${city} (${iata})`,
    at: [Number(longitude), Number(latitude)],
  }));
}

function flights() {
  const routes = records("flights-airport.csv").filter(({ count }) => Number(count) >= 365);
  const flown = new Set(routes.map(({ destination }) => destination));
  const places = airports().filter((airport) => flown.has(airport.iata) && onMainland(airport));
  const covers = places.map(({ iata }) => {
    const reached = new Set(routes.filter(({ origin }) => origin === iata).map(({ destination }) => destination));
    return places.flatMap((place, target) => (place.iata === iata || reached.has(place.iata) ? target : []));
  });
  const [labels, spots] = [places.map(({ name }) => name), places.map(({ at }) => rounded(at))];
  return instanceFile({
    name: "Hubs for daily nonstop flights",
    items: labels,
    targetLabels: labels,
    objective: { type: "coverage", weights: places.map(() => 1), covers },
    constraints: [{ type: "cardinality", limit: 5 }],
    picture: { type: "map", metric: "great-circle", units: "km", sites: spots, demand: spots },
  });
}

function earthquakes() {
  const states = shapes(json("us-atlas/states-10m.json"), "states");
  const region = states.filter(({ properties }) => ["California", "Nevada"].includes(properties.name));
  /** @type {import("geojson").Feature<any, { type: string, title: string }>[]} */
  const events = json("vega-datasets/data/earthquakes.json").features;
  return pointTable(
    events
      .filter(({ properties }) => properties.type === "earthquake")
      .filter(({ geometry }) => region.some((state) => geoContains(state, geometry.coordinates)))
      .map(({ id, properties, geometry }) => ({ name: `${properties.title} (${id})`, at: geometry.coordinates })),
  );
}

function capitals() {
  /** @type {{ city: string, lon: number, lat: number }[]} */
  const cities = json("vega-datasets/data/us-state-capitals.json");
  return pointTable(cities.map(({ city, lon, lat }) => ({ name: city, at: [lon, lat] })).filter(onMainland));
}

function counties() {
  const places = shapes(json("us-atlas/counties-10m.json"), "counties").map((county) => ({
    name: `${county.properties.name} (${county.id})`,
    at: geoCentroid(county),
  }));
  return pointTable(places.filter(onMainland));
}

/** A county's code starts with its state's. */
function countiesByState() {
  const atlas = json("us-atlas/counties-10m.json");
  const states = new Map(shapes(atlas, "states").map(({ id, properties }) => [id, properties.name]));
  const rows = shapes(atlas, "counties")
    .map((county) => ({
      name: county.properties.name,
      state: states.get(String(county.id).slice(0, 2)) ?? "",
      at: geoCentroid(county),
    }))
    .filter(onMainland)
    .map(({ name, state, at }) => [`${name}, ${state}`, ...rounded(at), state]);
  return csv([["county", "longitude", "latitude", "state"], ...rows]);
}

/** Each border both ways. */
function borders() {
  const states = json("us-atlas/states-10m.json").objects.states.geometries;
  const pairs = neighbors(states).flatMap((others, state) =>
    others.filter((other) => other !== state).map((other) => [state, other]),
  );
  return csv([["from", "to"], ...pairs.map((pair) => pair.map((state) => states[state].properties.name))]);
}

/** The sectors that add up to all jobs, none of them part of another. */
const SECTORS = {
  mining_and_logging: "Mining and logging",
  construction: "Construction",
  durable_goods: "Durable goods",
  nondurable_goods: "Nondurable goods",
  wholesale_trade: "Wholesale trade",
  retail_trade: "Retail trade",
  transportation_and_warehousing: "Transport and warehousing",
  utilities: "Utilities",
  information: "Information",
  financial_activities: "Finance",
  professional_and_business_services: "Business services",
  education_and_health_services: "Education and health",
  leisure_and_hospitality: "Leisure and hospitality",
  other_services: "Other services",
  government: "Government",
};

function jobs() {
  const months = records("us-employment.csv");
  const changes = (/** @type {string} */ column) =>
    months.slice(1).map((month, before) => Number((Number(month[column]) - Number(months[before][column])).toFixed(1)));
  return instanceFile({
    name: "Sectors that track the jobs report",
    items: Object.values(SECTORS),
    objective: { type: "regression", features: Object.keys(SECTORS).map(changes), response: changes("nonfarm") },
    constraints: [{ type: "cardinality", limit: 3 }],
  });
}

/** Each measure in standard deviations from its mean, so that grams do not outweigh millimetres. */
function penguins() {
  const measures = ["Beak Length (mm)", "Beak Depth (mm)", "Flipper Length (mm)", "Body Mass (g)"];
  /** @type {Record<string, any>[]} */
  const all = json("vega-datasets/data/penguins.json");
  const birds = all.filter((bird) => measures.every((measure) => bird[measure] !== null));
  const mean = (/** @type {number[]} */ numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;
  const columns = measures.map((measure) => {
    const centre = mean(birds.map((bird) => bird[measure]));
    const spread = Math.sqrt(mean(birds.map((bird) => (bird[measure] - centre) ** 2)));
    return birds.map((bird) => ((bird[measure] - centre) / spread).toFixed(3));
  });
  const rows = birds.map((bird, row) => [
    `${bird.Species} ${all.indexOf(bird) + 1}`,
    bird.Island,
    ...columns.map((column) => column[row]),
  ]);
  return csv([["name", "island", "beak length", "beak depth", "flipper length", "body mass"], ...rows]);
}

const USED = [
  "penguins.json",
  "airports.csv",
  "flights-airport.csv",
  "earthquakes.json",
  "us-state-capitals.json",
  "us-employment.csv",
  "world-110m.json",
];

function licences() {
  /** @type {{ path: string, sources: { title: string }[], licenses: { title: string, path?: string }[] }[]} */
  const resources = json("vega-datasets/datapackage.json").resources;
  const entries = resources
    .filter(({ path }) => USED.includes(path))
    .map(({ path, sources, licenses }) =>
      [
        `${path}, from vega-datasets`,
        ...sources.map(({ title }) => `  Source: ${title}`),
        ...licenses.map(({ title, path: address = "" }) => `  Terms: ${title} ${address}`.trimEnd()),
      ].join("\n"),
    );
  const atlas = `States and counties, from us-atlas\n  Source: U.S. Census Bureau\n\n${text("us-atlas/LICENSE")}`;
  return `${["The data in this site's gallery and maps", ...entries, atlas].join("\n\n")}`;
}

/** @type {Record<string, () => string>} */
export const DATA_SETS = {
  states: () => outlines("us-atlas/states-10m.json", "states"),
  countries: () => outlines("vega-datasets/data/world-110m.json", "countries"),
  airfields: () => pointTable(airports().filter(({ state }) => ["CA", "NV"].includes(state))),
  borders,
  capitals,
  counties,
  "counties-by-state": countiesByState,
  earthquakes,
  flights,
  jobs,
  "mainland-airfields": () => pointTable(airports().filter(onMainland)),
  penguins,
  licences,
};
