import { type ExtendedFeatureCollection, geoContains, geoDistance } from "d3-geo";
import type { GeometryCollection, Topology } from "topojson-specification";
import type { Spot } from "./types";

export interface Outlines {
  shapes: ExtendedFeatureCollection;
  credit: string;
}

const SAMPLED = 24;
/** How far across, in radians, points must lie for outlines of each fineness to be right at the map's scale. */
const LEAST_SPAN = { states: 0.03, countries: 0.15 };

const nearStates = ([x, y]: Spot) => x > -126 && x < -66 && y > 24 && y < 50;

async function shapesOf(module: Promise<{ default: string }>): Promise<ExtendedFeatureCollection> {
  const [{ feature }, { default: text }] = await Promise.all([import("topojson-client"), module]);
  const topology: Topology<{ outlines: GeometryCollection }> = JSON.parse(text);
  return feature(topology, topology.objects.outlines);
}

/** Borders to draw under these longitudes and latitudes. They come with the site, and a town gets none. */
export async function outlinesFor(spots: readonly Spot[]): Promise<Outlines | undefined> {
  const sample = spots.filter((_, index) => index % Math.ceil(spots.length / SAMPLED) === 0);
  const span = Math.max(0, ...sample.flatMap((from) => sample.map((to) => geoDistance(from, to))));
  if (span > LEAST_SPAN.states && sample.every(nearStates)) {
    const shapes = await shapesOf(import("virtual:data/states"));
    const inside = sample.filter((spot) => geoContains(shapes, spot)).length;
    if (inside >= 0.8 * sample.length) return { shapes, credit: "Borders: U.S. Census Bureau, through us-atlas." };
  }
  if (span <= LEAST_SPAN.countries) return undefined;
  return { shapes: await shapesOf(import("virtual:data/countries")), credit: "Borders: Natural Earth." };
}
