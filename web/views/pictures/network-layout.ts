import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from "d3-force";
import type { Spot } from "./types";

const TICKS = 160;

/** A force-directed layout, wider than high. It is the same every time. */
export function layOutNetwork(count: number, edges: readonly [number, number][]): Spot[] {
  const nodes: SimulationNodeDatum[] = Array.from({ length: count }, () => ({}));
  const links = edges.filter(([from, to]) => from !== to).map(([source, target]) => ({ source, target }));
  // Without a pull to the middle, loose parts drift off and the rest shrinks to a dot.
  const pull = count > 80 ? 0.09 : 0.02;
  forceSimulation(nodes)
    .stop()
    .alphaDecay(1 - 0.002 ** (1 / TICKS))
    .force("links", forceLink(links))
    .force("charge", forceManyBody().strength(-60))
    .force("x", forceX().strength(pull))
    .force("y", forceY().strength(pull * 2.5))
    .tick(TICKS);
  return nodes.map(({ x = 0, y = 0 }) => [x, y]);
}
