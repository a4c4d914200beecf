import type { TreeNode } from "../replay";
import type { Viewport } from "./viewport";

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 5;
/** A wheel that turned this recently was scrolling the page, and goes on doing so. */
const SCROLLING_MS = 300;

/** Drag to pan, wheel or pinch to zoom, click to choose. Listens until `signal` is aborted. */
export function listenForGestures(
  canvas: HTMLCanvasElement,
  viewport: Viewport,
  choose: (node: TreeNode | undefined) => void,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, { x: number; y: number }>();
  let travelled = 0;
  let scrolledAt = Number.NEGATIVE_INFINITY;
  const pointOf = (event: MouseEvent) => ({ x: event.offsetX, y: event.offsetY });
  const on = <Type extends keyof HTMLElementEventMap>(type: Type, act: (event: HTMLElementEventMap[Type]) => void) =>
    canvas.addEventListener(type, act, { signal, passive: false });

  // A click leaves the focus where it is, so that the arrow keys go on stepping.
  on("mousedown", (event) => event.preventDefault());
  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (pointers.size === 0) travelled = 0;
    pointers.set(event.pointerId, pointOf(event));
    canvas.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from) {
      canvas.style.cursor = viewport.nodeNear(to.x, to.y) ? "pointer" : "";
      return;
    }
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    const other = [...pointers.values()].find((point) => point !== to);
    const apart = (point: typeof to) => Math.max(1, Math.hypot(point.x - (other?.x ?? 0), point.y - (other?.y ?? 0)));
    if (other) viewport.zoom(apart(to) / apart(from), other);
    else viewport.pan(to.x - from.x, to.y - from.y);
  });
  on("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_SLACK) {
      choose(viewport.nodeNear(event.offsetX, event.offsetY));
    }
  });
  on("pointercancel", (event) => pointers.delete(event.pointerId));

  addEventListener("scroll", (event) => (scrolledAt = event.timeStamp), { signal, passive: true });
  on("wheel", (event) => {
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const hasNoEffect = viewport.isFitted && (sideways || event.deltaY > 0);
    if (!event.ctrlKey && (hasNoEffect || event.timeStamp - scrolledAt < SCROLLING_MS)) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (sideways) viewport.pan(-event.deltaX * pixels, 0);
    else viewport.zoom(Math.exp(-event.deltaY * pixels * (event.ctrlKey ? 0.01 : 0.003)), pointOf(event));
  });
}
