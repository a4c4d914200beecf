import { type GeoProjection, geoAzimuthalEqualArea, geoBounds, geoCircle, geoEqualEarth, geoPath } from "d3-geo";
import { applied, extentOf, fitted, heightFor } from "./fitting";
import { dot } from "./paths";
import type { MapScene, Spot } from "./types";

/** The Earth's mean radius. */
const EARTH: Record<string, number> = { km: 6371.0088, m: 6_371_008.8, mi: 3958.7613, ft: 20_902_260 };
/** Past this many degrees across, a map shows the world. */
const REGIONAL_DEGREES = 110;
/** In pixels for one radian: about 30 m a pixel. */
const TOWN_SCALE = 200_000;

type Places = Pick<MapScene, "metric" | "radius" | "units" | "sites" | "demand" | "weights">;

export interface Projected {
  height: number;
  sites: Spot[];
  demand: Spot[];
  /** For each demand point, its radius against the usual one: its area grows with its weight. */
  sizes: number[];
  /** Of the box round the demand, in square pixels. */
  area: number;
  /** Set on the globe. */
  projection?: GeoProjection;
  /** Unset where the scale varies too much over the map for a scale bar. */
  pixelsPerUnit?: number;
  /** The outline of all that lies within the radius of a site. */
  reachOf(site: number): string;
}

function globeFor(all: Spot[]): { projection: GeoProjection; regional: boolean } {
  // Bounds on a sphere are slow to find, and these only choose the projection's centre.
  const step = Math.ceil(all.length / 3000);
  const coordinates = all.filter((_, index) => index % step === 0);
  const [[west, south], [east, north]] = geoBounds({ type: "MultiPoint", coordinates });
  const across = east >= west ? east - west : east + 360 - west;
  const regional = Math.max(across, north - south) <= REGIONAL_DEGREES;
  const projection = regional
    ? geoAzimuthalEqualArea()
        .rotate([-(west + across / 2), -(south + north) / 2])
        .clipAngle(150)
    : geoEqualEarth();
  return { projection: projection.scale(1).translate([0, 0]), regional };
}

function sizesOf({ weights, demand }: Places): number[] {
  const mean = (weights?.reduce((sum, weight) => sum + weight, 0) ?? 0) / demand.length;
  return demand.map((_, at) => (weights && mean > 0 ? Math.max(0.6, Math.min(3.5, Math.sqrt(weights[at] / mean))) : 1));
}

function areaOf(spots: readonly Spot[]): number {
  const { width, height } = extentOf(spots);
  return Math.max(width * height, 20 * Math.max(width, height), 1000);
}

/** The scene's points in pixels, in a frame of this width. */
export function project(scene: Places, width: number, em: number, compact?: boolean, mostRem?: number): Projected {
  const { metric, radius, units } = scene;
  const all = scene.demand === scene.sites ? scene.sites : scene.sites.concat(scene.demand);
  const globe = metric === "great-circle" && all.length > 0 ? globeFor(all) : undefined;
  const flat = all.map(([x, y]): Spot => globe?.projection([x, y]) ?? [x, -y]);
  const height = heightFor(flat, width, em, compact, mostRem);
  const fit = fitted(flat, width, height, globe ? TOWN_SCALE : 1);
  const spots = flat.map((spot) => applied(fit, spot));
  const demand = spots.slice(spots.length - scene.demand.length);
  const placed = {
    height,
    sites: spots.slice(0, scene.sites.length),
    demand,
    sizes: sizesOf(scene),
    area: areaOf(demand),
  };
  if (!globe) {
    const reach = (radius ?? 0) * fit.scale;
    const diamond = ([x, y]: Spot) => `M${x - reach} ${y}L${x} ${y - reach}L${x + reach} ${y}L${x} ${y + reach}z`;
    const reachOf = (site: number) => (metric === "manhattan" ? diamond(spots[site]) : dot(spots[site], reach));
    return { ...placed, pixelsPerUnit: fit.scale, reachOf };
  }
  const frame: [Spot, Spot] = [
    [-4, -4],
    [width + 4, height + 4],
  ];
  const projection = globe.projection.scale(fit.scale).translate([fit.x, fit.y]).clipExtent(frame);
  const earth = EARTH[units ?? "km"];
  const degrees = Math.min(179, (((radius ?? 0) / earth) * 180) / Math.PI);
  const reachOf = (site: number) =>
    (degrees > 0 && geoPath(projection)(geoCircle().center(scene.sites[site]).radius(degrees)())) || "";
  return { ...placed, projection, pixelsPerUnit: globe.regional ? fit.scale / earth : undefined, reachOf };
}
