import { shortened } from "./Figure";
import { type Marker, placeLabels } from "./labels";
import { box, colorOf, cross, dot, Layers, line } from "./paths";
import type { PictureProps, Spot } from "./types";

export const SITE_RADIUS = 7;
const LEAST_IN_REACH = 4.5;
const STRUCK_ARM = 5;
const CANDIDATE_RADIUS = 4;
/** How far a required site's ring stands off its mark. */
const RING = 3.5;
/** More chosen items than this get smaller marks. */
const MOST_FULL_SIZE = 40;
const MOST_LABELS = 60;
const MOST_STRUCK = 2000;

interface SitesProps extends PictureProps {
  spotOf(item: number): Spot;
  labels: readonly string[];
  /** Further items to name, where there is room. */
  named?: readonly number[];
  /** Further items that have a mark of their own, which labels keep off. */
  marked?: readonly number[];
  /** The radius, in pixels before any zoom. */
  reach?: number;
  zoom: number;
  width: number;
  height: number;
  em: number;
}

export const existingMark = ([x, y]: Spot, radius: number) =>
  box([x - 0.8 * radius, y - 0.8 * radius], 1.6 * radius, 1.6 * radius);

let ruler: CanvasRenderingContext2D | null | undefined;

function widthOf(text: string, size: number): number {
  ruler ??= document.createElement("canvas").getContext("2d");
  if (!ruler) return text.length * size;
  ruler.font = `600 ${size}px "Source Sans 3", system-ui, sans-serif`;
  return ruler.measureText(text).width;
}

/** The open items and their names, over a map or a network. */
export function Sites(props: SitesProps) {
  const { items, existing = [], required = [], named = [], marked = [], focus, spotOf, labels } = props;
  const { zoom, width, height, em } = props;
  const inSight = (item: number) => {
    const [x, y] = spotOf(item);
    return Math.min(x, y, width - x, height - y) > -SITE_RADIUS;
  };
  // A mark should not hide all that its site reaches.
  const largest = Math.min(SITE_RADIUS, Math.max(LEAST_IN_REACH, 0.4 * zoom * (props.reach ?? Infinity)));
  const radiusAmong = (count: number) => Math.max(2, largest * Math.min(1, Math.sqrt((zoom * MOST_FULL_SIZE) / count)));
  const [radius, oldRadius] = [radiusAmong(items.length), 0.8 * radiusAmong(existing.length)];
  const [shown, standing, ringed] = [items, existing, required].map((list) => list.filter(inSight));
  const struck = props.ruledOut.filter((item) => item < labels.length).slice(0, MOST_STRUCK);
  const marks = new Layers<string>();
  items.forEach((item, place) => {
    if (inSight(item)) marks.add(colorOf(place), dot(spotOf(item), radius));
  });

  const markers = new Map<number, Marker>();
  const sized: [readonly number[], number][] = [
    [[...named, ...marked], CANDIDATE_RADIUS],
    [struck, STRUCK_ARM],
    [standing, oldRadius + 1],
    [shown, radius + 1],
    [ringed, radius + RING + 1],
  ];
  for (const [list, size] of sized) for (const item of list) markers.set(item, { at: spotOf(item), radius: size });
  // Files often list neighbours together, so the first few would all be in one corner.
  const spread = shown.filter((_, place) => place % Math.ceil(shown.length / MOST_LABELS) === 0);
  const wanted = [...new Set([...spread, ...named.filter(inSight)])].slice(0, MOST_LABELS).map((item) => {
    const text = shortened(labels[item], 24);
    return { item, text, width: widthOf(text, 0.8125 * em) };
  });
  const placed = placeLabels(wanted, markers, { width, height, line: 0.95 * em });
  const path = (list: readonly number[], mark: (spot: Spot) => string) =>
    list.map((item) => mark(spotOf(item))).join("");
  return (
    <g>
      <path class="picture-leaders" d={placed.map(({ leader }) => (leader ? line(...leader) : "")).join("")} />
      <path class="picture-struck" d={path(struck, (spot) => cross(spot, STRUCK_ARM))} />
      <path class="picture-existing" d={path(standing, (spot) => existingMark(spot, oldRadius))} />
      {marks.map((d, color) => (
        <path key={color} class="picture-site" style={{ color, strokeWidth: (2 * radius) / SITE_RADIUS }} d={d} />
      ))}
      <path class="picture-required" d={path(ringed, (spot) => dot(spot, radius + RING))} />
      {focus !== undefined && focus < labels.length && (
        <path class="picture-focus" d={dot(spotOf(focus), SITE_RADIUS + 5)} />
      )}
      {placed.map(({ item, text, left, top, width, lean }) => (
        <text
          key={item}
          class={items.includes(item) ? "picture-label picture-label-chosen" : "picture-label"}
          x={left + width * lean}
          y={top + 0.74 * em}
          text-anchor={["start", "middle", "end"][2 * lean]}
        >
          {text}
        </text>
      ))}
    </g>
  );
}
