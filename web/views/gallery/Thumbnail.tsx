import type { JSX } from "preact";
import { box, colorOf, cross, dot, line } from "../pictures/paths";
import type { Spot } from "../pictures/types";

// Sketches of each kind of problem. They hold none of an example's data, which loads only when it is opened.

/** An even scatter without a grid's look: Roberts's sequence. */
const scatter = (count: number): Spot[] =>
  Array.from({ length: count }, (_, n) => [14 + 292 * ((0.5 + n * 0.754878) % 1), 10 + 90 * ((0.5 + n * 0.56984) % 1)]);

const distance = (a: Spot, b: Spot) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const nearestOf = (spots: Spot[], to: Spot) => spots.toSorted((a, b) => distance(a, to) - distance(b, to));

function sites(hubs: Spot[], count: number, reach: number, look: "discs" | "spokes") {
  const points = scatter(count);
  const servedBy = (hub: Spot) =>
    points.filter((spot) => nearestOf(hubs, spot)[0] === hub && distance(hub, spot) < reach);
  const leftOut = points.filter((spot) => hubs.every((hub) => distance(hub, spot) >= reach));
  return (
    <>
      <path class="gallery-missed" d={leftOut.map((spot) => cross(spot, 2)).join("")} />
      {hubs.map((hub, place) => (
        <g key={place} style={{ color: colorOf(place) }}>
          {look === "discs" && <path class="gallery-wash" d={dot(hub, reach)} />}
          {look === "spokes" && (
            <path
              class="gallery-lines"
              d={servedBy(hub)
                .map((spot) => line(hub, spot))
                .join("")}
            />
          )}
          <path
            class="gallery-solid"
            d={servedBy(hub)
              .map((spot) => dot(spot, 1.8))
              .join("")}
          />
          <path class="gallery-site" d={dot(hub, 5)} />
        </g>
      ))}
    </>
  );
}

function network() {
  const nodes = scatter(26);
  const links = nodes.flatMap((node) =>
    nearestOf(nodes, node)
      .slice(1, 7)
      .map((other) => line(node, other)),
  );
  const seeds = [nodes[8], nodes[19]];
  return (
    <>
      <path class="gallery-lines" style={{ color: "var(--ink-soft)" }} d={links.join("")} />
      {nodes.map((node) => {
        const [seed] = nearestOf(seeds, node);
        const opacity = Math.max(0.2, 1 - distance(seed, node) / 90);
        const look = node === seed ? "gallery-site" : "gallery-solid";
        return (
          <path
            key={node}
            class={look}
            style={{ color: colorOf(seeds.indexOf(seed)) }}
            d={dot(node, 5)}
            {...{ opacity }}
          />
        );
      })}
    </>
  );
}

function fit() {
  const dots = scatter(60).map(([x, y]) => dot([x, 96 - x * 0.26 + (y - 55) * 0.26], 2.2));
  return (
    <>
      <path class="gallery-lines" style={{ color: "var(--ink)" }} d={line([8, 94], [312, 15])} />
      <path class="gallery-solid" style={{ color: colorOf(0) }} d={dots.join("")} />
    </>
  );
}

type Block = [x: number, y: number, width: number, height: number];

function blocks(best: Block[], others: Block[], otherColor = "var(--bound)") {
  const path = (list: Block[]) => list.map(([x, y, width, height]) => box([x, y], width, height)).join("");
  return (
    <>
      <path class="gallery-solid" style={{ color: colorOf(0) }} opacity={0.8} d={path(best)} />
      <path class="gallery-wash" style={{ color: otherColor }} d={path(others)} />
    </>
  );
}

function text() {
  const rows = [150, 60, 200, 110, 170].map((split, row): Block[] => [
    [24, 17 + row * 17, split, 8],
    [32 + split, 17 + row * 17, 264 - split, 8],
  ]);
  const best = [rows[0][0], rows[2][1], rows[3][0]];
  return blocks(
    best,
    rows.flat().filter((block) => !best.includes(block)),
    "var(--line-strong)",
  );
}

const SKETCHES: Record<string, () => JSX.Element> = {
  masts: () =>
    sites(
      [
        [58, 46],
        [128, 68],
        [200, 44],
        [268, 64],
      ],
      110,
      33,
      "discs",
    ),
  flights: () =>
    sites(
      [
        [85, 60],
        [215, 45],
      ],
      46,
      82,
      "spokes",
    ),
  earthquakes: () =>
    sites(
      [
        [70, 52],
        [165, 62],
        [255, 48],
      ],
      80,
      38,
      "discs",
    ),
  depots: () =>
    sites(
      [
        [48, 50],
        [125, 66],
        [198, 40],
        [272, 62],
      ],
      130,
      400,
      "spokes",
    ),
  stations: () => sites(scatter(9), 260, 26, "discs"),
  bases: () => sites(scatter(14), 420, 400, "spokes"),
  penguins: () => sites(scatter(5), 240, 400, "spokes"),
  rumour: network,
  jobs: fit,
  summary: text,
  adverts: () =>
    blocks(
      [20, 45, 70].map((y) => [40, y, 240, 20]),
      [
        [46, 12, 74, 86],
        [126, 12, 50, 86],
        [182, 12, 32, 86],
      ],
    ),
  "greedy-trap": () => blocks([[40, 24, 240, 26]], [[40, 60, 24, 26]]),
  "mgreedy-trap": () =>
    blocks(
      [
        [40, 24, 118, 26],
        [162, 24, 118, 26],
      ],
      [[40, 60, 132, 26]],
    ),
};

export function Thumbnail({ id }: { id: string }) {
  return (
    <svg class="gallery-thumbnail" viewBox="0 0 320 110" aria-hidden="true">
      {SKETCHES[id]?.()}
    </svg>
  );
}
