export { Chart } from "./Chart";
export { FigureDownloads } from "./FigureDownloads";
export { Legend } from "./Legend";
export { pngOf, standaloneSvg } from "./standalone";
export type { Axis, ChartProps, Point, Series } from "./types";
export { useWidth } from "./use-width";
