import { useRef, useState } from "preact/hooks";
import type { Transform } from "./fitting";
import type { Spot } from "./types";

const WHOLE: Transform = { scale: 1, x: 0, y: 0 };
const MOST_ZOOM = 32;
/** A press that moves less than this many pixels is a click. */
const SLOP = 4;

/** Zoom and pan within a frame. The view never leaves the whole picture. */
export function useZoom(width: number, height: number) {
  const [wanted, setView] = useState(WHOLE);
  const drag = useRef<{ from: Spot; view: Transform; moved: boolean } | undefined>(undefined);
  const within = (offset: number, size: number) => Math.min(0, Math.max(size * (1 - wanted.scale), offset));
  const view = { scale: wanted.scale, x: within(wanted.x, width), y: within(wanted.y, height) };
  const panned = (from: Transform, right: number, down: number) =>
    setView({ ...from, x: from.x + right, y: from.y + down });
  return {
    view,
    canZoomIn: view.scale < MOST_ZOOM,
    zoom(factor: number, [x, y]: Spot = [width / 2, height / 2]) {
      const scale = Math.min(MOST_ZOOM, Math.max(1, view.scale * factor));
      const ratio = scale / view.scale;
      setView({ scale, x: x - (x - view.x) * ratio, y: y - (y - view.y) * ratio });
    },
    pan: (right: number, down: number) => panned(view, right, down),
    press(from: Spot) {
      drag.current = { from, view, moved: false };
    },
    /** Tells whether the move was part of a drag. */
    move([x, y]: Spot): boolean {
      const held = drag.current;
      if (!held) return false;
      const [right, down] = [x - held.from[0], y - held.from[1]];
      held.moved ||= Math.hypot(right, down) > SLOP;
      if (held.moved) panned(held.view, right, down);
      return held.moved;
    },
    /** Tells whether the press was a click. */
    release(): boolean {
      const clicked = drag.current?.moved === false;
      drag.current = undefined;
      return clicked;
    },
  };
}
