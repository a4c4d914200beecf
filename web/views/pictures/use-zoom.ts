import { useState } from "preact/hooks";
import type { Pixel } from "../../ui/gestures";
import type { Transform } from "./fitting";

const WHOLE: Transform = { scale: 1, x: 0, y: 0 };
const MOST_ZOOM = 32;

/** The view of a picture in its frame, which never leaves the whole picture. */
export function useZoom(width: number, height: number) {
  const [wanted, setWanted] = useState(WHOLE);
  const framed = ({ scale, x, y }: Transform): Transform => {
    const within = (offset: number, size: number) => Math.min(0, Math.max(size * (1 - scale), offset));
    return { scale, x: within(x, width), y: within(y, height) };
  };
  const change = (next: (view: Transform) => Transform) => setWanted((old) => next(framed(old)));
  return {
    view: framed(wanted),
    canZoomIn: wanted.scale < MOST_ZOOM,
    zoom: (factor: number, { x, y }: Pixel = { x: width / 2, y: height / 2 }) =>
      change((view) => {
        const scale = Math.min(MOST_ZOOM, Math.max(1, view.scale * factor));
        const ratio = scale / view.scale;
        return { scale, x: x - (x - view.x) * ratio, y: y - (y - view.y) * ratio };
      }),
    pan: (right: number, down: number) => change((view) => ({ ...view, x: view.x + right, y: view.y + down })),
  };
}
