import { scaleLinear, scaleLog } from "d3-scale";
import type { Axis } from "./types";

export interface Scale {
  /** The pixel of a value. What a log scale cannot show, such as 0, sits at its low end. */
  at(value: number): number;
  ticks: number[];
}

type Range = [number, number];

function extent(values: number[]): Range | undefined {
  if (values.length === 0) return undefined;
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The multiples 1, 2 and 5 of every power of ten that the range touches. */
function roundValues([low, high]: Range): number[] {
  const values: number[] = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.ceil(Math.log10(high)); power++) {
    values.push(...[1, 2, 5].map((digit) => Number(`${digit}e${power}`)));
  }
  return values;
}

function logScale(axis: Axis, values: number[], pixels: Range, most: number): Scale {
  const [least, greatest] = extent(values.filter((value) => value > 0)) ?? [1, 10];
  const round = roundValues([least, greatest * 10]);
  const low = axis.domain?.[0] ?? round.findLast((value) => value <= least) ?? least;
  const high = axis.domain?.[1] ?? round.find((value) => value >= greatest && value > low) ?? low;
  const scale = scaleLog([low, high], pixels).clamp(true);
  const at = (value: number) => scale(Math.max(value, low));
  const inside = roundValues([low, high]).filter((value) => value >= low && value <= high);
  if (inside.length < 2) return { at, ticks: scaleLinear([low, high], pixels).ticks(Math.min(most, 3)) };
  const powers = inside.filter((value) => value.toExponential().startsWith("1"));
  const offered = inside.length <= most || powers.length < 2 ? inside : powers;
  const stride = Math.ceil(offered.length / most);
  return { at, ticks: offered.filter((_, index) => index % stride === 0) };
}

function linearScale(axis: Axis, values: number[], pixels: Range, most: number): Scale {
  const [least, greatest] = extent(values) ?? [0, 1];
  let low = axis.domain?.[0] ?? least;
  let high = axis.domain?.[1] ?? greatest;
  // Values that differ by rounding alone would give ticks that all read the same.
  if (high - low <= Math.abs(high) * 1e-5) {
    const margin = Math.abs(high) * 0.01 || 1;
    high += margin;
    if (axis.domain?.[0] === undefined && low !== 0) low -= margin;
  }
  const count = Math.max(2, most - 1);
  const [niceLow = low, niceHigh = high] = scaleLinear([low, high], pixels).nice(count).domain();
  const top = axis.domain?.[1] === high ? high : niceHigh;
  const scale = scaleLinear([axis.domain?.[0] ?? niceLow, top], pixels).clamp(true);
  const ticks = scale.ticks(count).filter((tick) => !axis.integer || Number.isInteger(tick));
  return { at: scale, ticks };
}

/** A scale over `values` with round ends and about `most` ticks. */
export function scaleFor(axis: Axis, values: number[], pixels: Range, most: number): Scale {
  return (axis.log ? logScale : linearScale)(axis, values, pixels, Math.max(2, Math.floor(most)));
}
