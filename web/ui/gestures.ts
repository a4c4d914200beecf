// Pan and zoom by pointer, pinch and wheel, for every drawing that has them.

export interface Pixel {
  x: number;
  y: number;
}

/** A drawing that gestures move. Pixels are counted from its top left corner. */
export interface Surface {
  /** Whether all of it is in view. */
  isFitted(): boolean;
  pan(right: number, down: number): void;
  zoom(factor: number, about: Pixel): void;
  click(at: Pixel, byTouch: boolean): void;
  hover(at: Pixel): void;
  /** Whether a plain wheel zooms it. Otherwise that scrolls the page, and only a pinch or Ctrl and the wheel zoom. */
  takesWheel: boolean;
}

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 5;
/** A wheel that turned this recently was scrolling the page, and goes on doing so. */
const SCROLLING_MS = 300;
/** A pinch on a touchpad arrives as small turns of a wheel with Ctrl, and a mouse's notch as a large one. */
const MOST_PINCH_PIXELS = 40;

/** Drag to pan, wheel or pinch to zoom. Listens until the returned function is called. */
export function listenForGestures(element: GlobalEventHandlers & Element, surface: Surface): () => void {
  const listening = new AbortController();
  const { signal } = listening;
  const pointers = new Map<number, Pixel>();
  let travelled = 0;
  let scrolledAt = Number.NEGATIVE_INFINITY;
  const pixelOf = ({ clientX, clientY }: MouseEvent) => {
    const { left, top } = element.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  type Events = GlobalEventHandlersEventMap;
  const on = <Type extends keyof Events>(type: Type, act: (event: Events[Type]) => void) =>
    element.addEventListener(type, act, { signal, passive: false });

  on("pointerdown", (event) => {
    if (event.button !== 0) return;
    if (pointers.size === 0) travelled = 0;
    pointers.set(event.pointerId, pixelOf(event));
    if (event.isTrusted) element.setPointerCapture(event.pointerId);
  });
  on("pointermove", (event) => {
    const [from, to] = [pointers.get(event.pointerId), pixelOf(event)];
    if (!from) return surface.hover(to);
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(to.x - from.x, to.y - from.y);
    const other = [...pointers.values()].find((pixel) => pixel !== to);
    const apart = (pixel: Pixel) => Math.max(1, Math.hypot(pixel.x - (other?.x ?? 0), pixel.y - (other?.y ?? 0)));
    if (other) surface.zoom(apart(to) / apart(from), other);
    else surface.pan(to.x - from.x, to.y - from.y);
  });
  on("pointerup", (event) => {
    if (pointers.delete(event.pointerId) && travelled < CLICK_SLACK)
      surface.click(pixelOf(event), event.pointerType === "touch");
  });
  on("pointercancel", (event) => pointers.delete(event.pointerId));

  addEventListener("scroll", (event) => (scrolledAt = event.timeStamp), { signal, passive: true });
  on("wheel", (event) => {
    const [isPinch, sideways] = [event.ctrlKey || event.metaKey, Math.abs(event.deltaX) > Math.abs(event.deltaY)];
    const hasNoEffect = surface.isFitted() && (sideways || event.deltaY > 0);
    if (!isPinch && (!surface.takesWheel || hasNoEffect || event.timeStamp - scrolledAt < SCROLLING_MS)) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (sideways) return surface.pan(-event.deltaX * pixels, 0);
    const turn = event.deltaY * pixels;
    const pinch = Math.max(-MOST_PINCH_PIXELS, Math.min(MOST_PINCH_PIXELS, turn));
    surface.zoom(Math.exp(isPinch ? -0.01 * pinch : -0.003 * turn), pixelOf(event));
  });
  return () => listening.abort();
}
