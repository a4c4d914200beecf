import type { TreeNode } from "../node";
import type { Layout } from "./layout";

export interface Size {
  width: number;
  height: number;
  /** The root font size, which every length of the drawing follows. */
  em: number;
}

/** `slot` is the pixels for each leaf; `x` and `y` are the tree's coordinates at the canvas's centre. */
export interface Camera {
  slot: number;
  x: number;
  y: number;
}

/** Takes the tree's coordinates to pixels. */
export interface Projection extends Camera {
  level: number;
  left: number;
  top: number;
  /** Whether the whole tree is in view. */
  fitted: boolean;
}

/** In em. */
const WIDEST_SLOT = 5.5;
const CLOSEST_SLOT = 9;
const TALLEST_LEVEL = 5;
const MARGIN = 2;

export const clamp = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));

/**
 * Search trees are far wider than deep, so zooming spreads the leaves, and the levels only until they are
 * comfortable. Without a camera the whole tree is fitted.
 */
export function project(layout: Layout, { width, height, em }: Size, camera?: Camera): Projection {
  const [innerWidth, innerHeight] = [Math.max(1, width - MARGIN * em), Math.max(1, height - 2 * MARGIN * em)];
  const depth = Math.max(0, layout.rows.length - 1);
  const fittedSlot = Math.min(WIDEST_SLOT * em, innerWidth / Math.max(1, layout.width));
  const fittedLevel = Math.min(TALLEST_LEVEL * em, innerHeight / Math.max(1, depth));
  // A long chain has a wide slot from the start, and must still be able to spread its levels.
  const closest = Math.max(CLOSEST_SLOT * em, (fittedSlot * TALLEST_LEVEL * em) / fittedLevel / 2);
  const slot = clamp(camera?.slot ?? 0, fittedSlot, closest);
  const level = Math.max(fittedLevel, Math.min(2.5 * em, (fittedLevel * slot) / fittedSlot));
  const [halfWide, halfHigh] = [innerWidth / 2 / slot, innerHeight / 2 / level];
  const x = layout.width <= 2 * halfWide ? layout.width / 2 : clamp(camera?.x ?? 0, halfWide, layout.width - halfWide);
  const y = clamp(camera?.y ?? 0, halfHigh, depth - halfHigh);
  return { slot, level, x, y, left: width / 2 - x * slot, top: height / 2 - y * level, fitted: slot === fittedSlot };
}

/** Zooms by `factor`, keeping still what is under the pixel (`x`, `y`). */
export function zoomed(layout: Layout, size: Size, from: Projection, factor: number, x: number, y: number) {
  const to = project(layout, size, { ...from, slot: from.slot * factor });
  if (to.fitted) return undefined;
  const [dx, dy] = [x - size.width / 2, y - size.height / 2];
  return { slot: to.slot, x: from.x + dx / from.slot - dx / to.slot, y: from.y + dy / from.level - dy / to.level };
}

export function panned(from: Projection, dx: number, dy: number): Camera | undefined {
  return from.fitted ? undefined : { slot: from.slot, x: from.x - dx / from.slot, y: from.y - dy / from.level };
}

/** Moves as little as brings `node` well into view. */
export function following(layout: Layout, size: Size, from: Projection, node: TreeNode): Camera {
  const [reachX, reachY] = [(0.35 * size.width) / from.slot, (0.35 * size.height) / from.level];
  const x = layout.x[node.index];
  return {
    slot: from.slot,
    x: clamp(from.x, x - reachX, x + reachX),
    y: clamp(from.y, node.depth - reachY, node.depth + reachY),
  };
}

/** The shown node nearest to a pixel, if one is within a finger's reach. */
export function nodeNear(layout: Layout, view: Projection, x: number, y: number, em: number): TreeNode | undefined {
  const depth = Math.round((y - view.top) / view.level);
  let [nearest, least]: [TreeNode | undefined, number] = [undefined, 1.4 * em];
  for (const node of layout.rows[depth] ?? []) {
    const distance = Math.hypot(view.left + layout.x[node.index] * view.slot - x, view.top + depth * view.level - y);
    if (distance < least) [nearest, least] = [node, distance];
  }
  return nearest;
}
