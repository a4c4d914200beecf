export interface Point {
  x: number;
  y: number;
  /** Drawn hollow: the run behind it was cut short, so the true figure lies beyond. */
  unfinished?: boolean;
  /** One more line for its tooltip. */
  note?: string;
}

export interface Series {
  name: string;
  points: readonly Point[];
  /** `line` unless given. A `step` holds each value until the next point. */
  mark?: "line" | "step" | "dots" | "line-dots";
  /** A series token from 1 to 8, or a colour with a meaning. By position unless given. */
  color?: number | "found" | "bound";
  dashed?: boolean;
  /** Marks the last point of a line. */
  endDot?: boolean;
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Either end may be left to the data. */
  domain?: readonly [number | undefined, number | undefined];
  format?(value: number): string;
  /** Ticks at whole numbers only. */
  integer?: boolean;
}

export interface ChartProps {
  title: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  /** In pixels at the default font size. It grows with the type, and with a stretched figure. */
  height?: number;
  /** Shades the space between the first two series, which are steps. */
  band?: boolean;
  /** False where several charts share one `Legend`. Downloads always carry it. */
  legend?: boolean;
  /** Shown while there are no points. */
  empty?: string;
}
