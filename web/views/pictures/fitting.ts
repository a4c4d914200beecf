import type { Spot } from "./types";

/** Multiply by `scale`, then add `x` and `y`. */
export interface Transform {
  scale: number;
  x: number;
  y: number;
}

export function applied({ scale, x, y }: Transform, [left, top]: Spot): Spot {
  return [left * scale + x, top * scale + y];
}

export function extentOf(spots: readonly Spot[]): { middle: Spot; width: number; height: number } {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of spots) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  if (spots.length === 0) return { middle: [0, 0], width: 0, height: 0 };
  return { middle: [(left + right) / 2, (top + bottom) / 2], width: right - left, height: bottom - top };
}

const MARGIN = 20;
/** The lower right corner, which holds the zoom buttons. */
const BUTTONS = { width: 44, height: 80 };

/** As large as the spots fit, undistorted and clear of the buttons. Spots that all coincide get `usualScale`. */
export function fitted(spots: readonly Spot[], frameWidth: number, frameHeight: number, usualScale = 1): Transform {
  const whole = centred(spots, frameWidth, frameHeight, usualScale);
  const isHidden = (spot: Spot) => {
    const [x, y] = applied(whole, spot);
    return x > frameWidth - BUTTONS.width && y > frameHeight - BUTTONS.height;
  };
  return spots.some(isHidden) ? centred(spots, frameWidth - BUTTONS.width, frameHeight, usualScale) : whole;
}

function centred(spots: readonly Spot[], frameWidth: number, frameHeight: number, usualScale: number): Transform {
  const { middle, width, height } = extentOf(spots);
  const largest = Math.min((frameWidth - 2 * MARGIN) / width, (frameHeight - 2 * MARGIN) / height);
  const scale = Number.isFinite(largest) && largest > 0 ? largest : usualScale;
  return { scale, x: frameWidth / 2 - middle[0] * scale, y: frameHeight / 2 - middle[1] * scale };
}

/** As high as the spots need at this width, within limits. */
export function heightFor(
  spots: readonly Spot[],
  frameWidth: number,
  em: number,
  compact?: boolean,
  mostRem = 34,
): number {
  const { width, height } = extentOf(spots);
  const needed = ((frameWidth - 2 * MARGIN) * height) / width + 2 * MARGIN || 0;
  return Math.round(Math.min((compact ? 19 : mostRem) * em, Math.max(15 * em, needed)));
}
