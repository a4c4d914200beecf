import type { Point, Series } from "./types";

/** A point with its place in the plot. */
export interface Placed extends Point {
  left: number;
  top: number;
}

/** Each colour has a shape of its own, so that series are told apart without colour too. */
const SHAPES = [
  "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0",
  "m-3-3h6v6h-6z",
  "m0-4 4 7h-8z",
  "m0-4.3 4.3 4.3-4.3 4.3-4.3-4.3z",
  "m0 4 4-7h-8z",
  "m-1.4-4h2.8v2.6h2.6v2.8h-2.6v2.6h-2.8v-2.6h-2.6v-2.8h2.6z",
  "m4 0-7 4v-8z",
  "m-4 0 7 4v-8z",
];

function slotOf(series: Series, index: number): number {
  return (typeof series.color === "number" ? series.color - 1 : index) % SHAPES.length;
}

export function colorOf(series: Series, index: number): string {
  return typeof series.color === "string" ? `var(--${series.color})` : `var(--series-${slotOf(series, index) + 1})`;
}

function corners(points: Placed[], stepped: boolean): string[] {
  return points.flatMap(({ left, top }, index) => {
    const before = stepped ? points[index - 1] : undefined;
    const heights = before ? [before.top, top] : [top];
    return heights.map((height) => `${left.toFixed(1)} ${height.toFixed(1)}`);
  });
}

/** The outline of the space between two stepped lines, from where both have begun. */
export function bandPath(lower: Placed[], upper: Placed[]): string {
  const start = Math.max(lower[0]?.left ?? Number.NaN, upper[0]?.left ?? Number.NaN);
  const [below = [], above = []] = [lower, upper].map((points) =>
    corners(
      points.filter((point) => point.left >= start),
      true,
    ),
  );
  return below.length > 0 ? `M${[...below, ...above.reverse()].join("L")}z` : "";
}

export function Marks(props: { series: Series; index: number; points: Placed[]; dots?: Placed[] }) {
  const { series, index, points } = props;
  const { mark = "line", dashed } = series;
  const dotted = mark === "dots" || mark === "line-dots" || points.length === 1;
  const dots = (props.dots ?? points).filter(
    (point) => dotted || point.unfinished || (series.endDot && point === points.at(-1)),
  );
  // Past eight series the colours repeat, and dashes tell the second round from the first.
  const secondRound = (typeof series.color === "number" ? series.color - 1 : index) >= SHAPES.length;
  return (
    <g style={{ color: colorOf(series, index) }}>
      {mark !== "dots" && points.length > 1 && (
        <path
          class="chart-line"
          d={`M${corners(points, mark === "step").join("L")}`}
          stroke-dasharray={dashed || secondRound ? "6 4" : undefined}
        />
      )}
      {dots.map((point, at) => (
        <path
          key={at}
          class={point.unfinished ? "chart-dot chart-unfinished" : "chart-dot"}
          d={`M0 0${SHAPES[slotOf(series, index)]}`}
          transform={`translate(${point.left.toFixed(1)} ${point.top.toFixed(1)}) scale(${point.unfinished ? 1.25 : 0.9})`}
        />
      ))}
    </g>
  );
}
