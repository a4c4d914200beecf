import { formatTick } from "../ui/format";
import { scaleFor } from "./scale";
import type { ChartProps } from "./types";

/** Where a point under the axis's given low end is put, to be clipped away. */
const BELOW_AXIS = 8;

/** Places a chart's axes and points in a box; `em` is the root font size, which sets the margins. */
export function layOut({ x, y, series }: ChartProps, width: number, height: number, em: number) {
  const drawable = series.map(({ points }) =>
    points.filter((point) => Number.isFinite(point.x) && Number.isFinite(point.y)),
  );
  const all = drawable.flat();
  const top = 1.75 * em;
  const bottom = height - 2.5 * em;
  const yValues = all.map((point) => point.y);
  const yScale = scaleFor(y, yValues, [bottom, top], Math.min(7, (bottom - top) / (1.9 * em)));
  const widest = Math.max(2, ...yScale.ticks.map((tick) => (y.format ?? formatTick)(tick).length));
  const left = (widest * 0.42 + 0.6) * em;
  const right = width - 1.25 * em;
  const xValues = all.map((point) => point.x);
  const xScale = scaleFor(x, xValues, [left + 0.5 * em, right], (right - left) / (4.5 * em));
  const floor = y.log ? Number.NEGATIVE_INFINITY : (y.domain?.[0] ?? Number.NEGATIVE_INFINITY);
  const isCut = yValues.some((value) => value < floor);
  const placed = drawable.map((points) =>
    points.map((point) => ({
      ...point,
      left: xScale.at(point.x),
      top: point.y < floor ? bottom + BELOW_AXIS : yScale.at(point.y),
    })),
  );
  return { top, bottom, left, right, xScale, yScale, placed, isCut, isEmpty: all.length === 0 };
}

export type Layout = ReturnType<typeof layOut>;
