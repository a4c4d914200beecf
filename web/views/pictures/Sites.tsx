import { shortened } from "./Figure";
import { colorOf, cross, dot, Layers } from "./paths";
import type { PictureProps, Spot } from "./types";

export const SITE_RADIUS = 7;
/** More chosen items than this get smaller marks. */
const MOST_FULL_SIZE = 40;
const MOST_LABELS = 60;
const MOST_STRUCK = 2000;

interface Label {
  item: number;
  text: string;
  left: number;
  top: number;
  width: number;
  /** From 0, for text that starts at the left of its room, to 1. */
  lean: number;
}

interface SitesProps extends PictureProps {
  spotOf(item: number): Spot;
  labels: readonly string[];
  /** Further items to name, where there is room. */
  named?: readonly number[];
  zoom: number;
  width: number;
  height: number;
  em: number;
}

/** Tries the four sides of each mark, and leaves out a label that would cover another or leave the frame. */
function placeLabels({ items, named = [], spotOf, labels, width: frameWidth, height, em }: SitesProps): Label[] {
  const line = 0.9 * em;
  const inSight = ([x, y]: Spot) => x >= 0 && y >= 0 && x <= frameWidth && y <= height;
  const shown = items.filter((item) => inSight(spotOf(item)));
  // Files often list neighbours together, so the first few would all be in one corner.
  const spread = shown.filter((_, place) => place % Math.ceil(shown.length / MOST_LABELS) === 0);
  const wanted = [...new Set([...spread, ...named.filter((item) => inSight(spotOf(item)))])].slice(0, MOST_LABELS);
  const taken = wanted.map(spotOf).map(([x, y]) => ({ left: x - 5, top: y - line / 2, width: 10 }));
  return wanted.flatMap((item) => {
    const text = shortened(labels[item], 24);
    const [[x, y], width, gap] = [spotOf(item), text.length * 0.42 * em, SITE_RADIUS + 3];
    const corners = [
      { left: x + gap, top: y - line / 2, lean: 0 },
      { left: x - gap - width, top: y - line / 2, lean: 1 },
      { left: x - width / 2, top: y - gap - line, lean: 0.5 },
      { left: x - width / 2, top: y + gap, lean: 0.5 },
    ];
    const free = corners.find(
      ({ left, top }) =>
        left >= 0 &&
        top >= 0 &&
        left + width <= frameWidth &&
        top + line <= height &&
        taken.every(
          (box) => Math.abs(box.top - top) >= line || box.left >= left + width || left >= box.left + box.width,
        ),
    );
    if (!free) return [];
    taken.push({ ...free, width });
    return { item, text, width, ...free };
  });
}

function Marks({ items, spotOf, zoom, width, height }: SitesProps) {
  const radius = Math.max(2, SITE_RADIUS * Math.min(1, Math.sqrt((zoom * MOST_FULL_SIZE) / items.length)));
  const marks = new Layers<string>();
  items.forEach((item, place) => {
    const [x, y] = spotOf(item);
    if (Math.min(x, y, width - x, height - y) > -SITE_RADIUS) marks.add(colorOf(place), dot([x, y], radius));
  });
  return (
    <>
      {marks.map((d, color) => (
        <path key={color} class="picture-site" style={{ color, strokeWidth: (2 * radius) / SITE_RADIUS }} d={d} />
      ))}
    </>
  );
}

/** The chosen items and their names, over a map or a network. */
export function Sites(props: SitesProps) {
  const { items, focus, ruledOut, spotOf, labels, em } = props;
  const struck = ruledOut.filter((item) => item < labels.length).slice(0, MOST_STRUCK);
  return (
    <g>
      <path class="picture-struck" d={struck.map((item) => cross(spotOf(item), 5)).join("")} />
      <Marks {...props} />
      {focus !== undefined && focus < labels.length && (
        <path class="picture-focus" d={dot(spotOf(focus), SITE_RADIUS + 5)} />
      )}
      {placeLabels(props).map(({ item, text, left, top, width, lean }) => (
        <text
          key={item}
          class={items.includes(item) ? "picture-label picture-label-chosen" : "picture-label"}
          x={left + width * lean}
          y={top + 0.7 * em}
          text-anchor={["start", "middle", "end"][2 * lean]}
        >
          {text}
        </text>
      ))}
    </g>
  );
}
