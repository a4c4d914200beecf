import type { Spot } from "./types";

export interface Marker {
  at: Spot;
  radius: number;
}

interface Wanted {
  item: number;
  text: string;
  width: number;
}

interface Room {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** `lean` runs from 0, for text that starts at the left of its room, to 1. One that stands off has a `leader`. */
export type Label = Wanted & Room & { lean: number; leader?: [from: Spot, to: Spot] };

const GAP = 2;
/** How much farther out a label may go, when there is no room beside its marker. */
const STEPS_OUT = [10, 22, 36];
const MOST_WITH_LEADERS = 30;
/** Right, left, above, below, and then the corners. */
const SIDES: Spot[] = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
];

const overlap = (a: Room, b: Room) =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

const roomOf = ({ at: [x, y], radius }: Marker): Room => {
  const reach = radius + GAP;
  return { left: x - reach, top: y - reach, width: 2 * reach, height: 2 * reach };
};

/** Tries each side of an item's marker. A label that would cover another marker or label, or leave the frame, is left out. */
export function placeLabels(
  wanted: readonly Wanted[],
  markers: ReadonlyMap<number, Marker>,
  frame: { width: number; height: number; line: number },
): Label[] {
  const rooms = [...markers].map(([item, marker]) => ({ item, ...roomOf(marker) }));
  // The lower corners hold the scale and the zoom buttons.
  rooms.push(
    { item: -1, left: 0, top: frame.height - 2 * frame.line, width: 4 * frame.line, height: 2 * frame.line },
    {
      item: -1,
      left: frame.width - 2.8 * frame.line,
      top: frame.height - 5 * frame.line,
      width: 3 * frame.line,
      height: 5 * frame.line,
    },
  );
  const placed: Label[] = [];
  for (const label of wanted) {
    const marker = markers.get(label.item);
    if (!marker) continue;
    const beside = ([right, down]: Spot, out: number): Label => {
      const along = (length: number): Spot => {
        const step = length / Math.hypot(right, down);
        return [marker.at[0] + right * step, marker.at[1] + down * step];
      };
      const [lean, rise, [x, y]] = [(1 - right) / 2, (1 - down) / 2, along(marker.radius + GAP + out)];
      const leader: Label["leader"] = out > 0 ? [along(marker.radius), [x, y]] : undefined;
      return { ...label, lean, leader, left: x - lean * label.width, top: y - rise * frame.line, height: frame.line };
    };
    const near = SIDES.slice(0, 4).map((side) => beside(side, 0));
    const far =
      wanted.length > MOST_WITH_LEADERS ? [] : STEPS_OUT.flatMap((out) => SIDES.map((side) => beside(side, out)));
    const isFree = (room: Room) =>
      Math.min(room.left, room.top, frame.width - room.left - room.width, frame.height - room.top - room.height) >= 0 &&
      !placed.some((other) => overlap(room, other)) &&
      !rooms.some((other) => other.item !== label.item && overlap(room, other));
    const crosses = ({ leader }: Label) =>
      leader !== undefined &&
      [0.25, 0.5, 0.75].some((share) => {
        const [left, top] = [0, 1].map((axis) => leader[0][axis] + share * (leader[1][axis] - leader[0][axis]));
        return !isFree({ left, top, width: 0, height: 0 });
      });
    const free = [...near, ...far].find((room) => isFree(room) && !crosses(room));
    if (free) placed.push(free);
  }
  return placed;
}
