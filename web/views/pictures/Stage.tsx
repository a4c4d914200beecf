import type { ComponentChildren, Ref } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Button } from "../../ui";
import { type Reading, Tip } from "./Figure";
import { applied, type Transform } from "./fitting";
import { Sites } from "./Sites";
import type { PictureProps, Spot } from "./types";
import { useZoom } from "./use-zoom";

type Description = Omit<Reading, "at">;

interface StageProps extends PictureProps {
  svg: Ref<SVGSVGElement>;
  caption: string;
  width: number;
  height: number;
  em: number;
  /** One for each item, in pixels before any zoom. */
  sites: readonly Spot[];
  labels: readonly string[];
  named?: readonly number[];
  describeSite(item: number): Description;
  /** Further points that can be read. */
  points?: readonly Spot[];
  describePoint?(index: number): Description;
  /** What lies under the chosen items. It is drawn again only when this function or the view changes. */
  ground(view: Transform): ComponentChildren;
}

type Cursor = { item: number } | { point: number };

const REACH = 14;
const ARROWS: Record<string, Spot> = { ArrowRight: [1, 0], ArrowDown: [0, 1], ArrowLeft: [-1, 0], ArrowUp: [0, -1] };

function nearest(spots: readonly Spot[], [x, y]: Spot, reach: number): number | undefined {
  let [found, least]: [number | undefined, number] = [undefined, reach ** 2];
  for (let index = 0; index < spots.length; index++) {
    const squared = (spots[index][0] - x) ** 2 + (spots[index][1] - y) ** 2;
    if (squared < least) [found, least] = [index, squared];
  }
  return found;
}

/** Items in a plane: zoomed, panned, read and picked by pointer or keyboard. */
export function Stage(props: StageProps) {
  const { svg, caption, width, height, sites, points = [], items, onPick, ground } = props;
  const { view, canZoomIn, zoom, pan, press, move, release } = useZoom(width, height);
  const [cursor, setCursor] = useState<Cursor>();
  const layers = useMemo(() => ground(view), [ground, view.scale, view.x, view.y]);

  const pointerAt = ({ currentTarget, clientX, clientY }: MouseEvent): Spot => {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const cursorAt = ([x, y]: Spot): Cursor | undefined => {
    const [spot, reach]: [Spot, number] = [[(x - view.x) / view.scale, (y - view.y) / view.scale], REACH / view.scale];
    const chosen = nearest(
      items.map((item) => sites[item]),
      spot,
      reach * 0.7,
    );
    if (chosen !== undefined) return { item: items[chosen] };
    const [item, point] = [nearest(sites, spot, reach), onPick ? undefined : nearest(points, spot, reach)];
    if (point === undefined) return item === undefined ? undefined : { item };
    return item !== undefined && nearest([points[point], sites[item]], spot, reach) === 1 ? { item } : { point };
  };
  const onPointerUp = (event: PointerEvent) => {
    const found = release() ? cursorAt(pointerAt(event)) : undefined;
    setCursor(found);
    if (found && "item" in found) onPick?.(found.item);
  };
  const turnTo = (item: number) => {
    const [x, y] = applied(view, sites[item]);
    if (Math.min(x, y, width - x, height - y) < REACH) pan(width / 2 - x, height / 2 - y);
    setCursor({ item });
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const [arrow, item] = [ARROWS[event.key], cursor && "item" in cursor ? cursor.item : undefined];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow && event.shiftKey) pan(-60 * arrow[0], -60 * arrow[1]);
    else if (arrow) {
      const order = onPick || items.length === 0 ? sites.map((_, index) => index) : items;
      const next = order.at(item === undefined ? 0 : (order.indexOf(item) + arrow[0] + arrow[1]) % order.length);
      if (next !== undefined) turnTo(next);
    } else if (["+", "=", "-"].includes(event.key)) zoom(event.key === "-" ? 0.5 : 2);
    else if (["Enter", " "].includes(event.key) && item !== undefined && onPick) onPick(item);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const onWheel = (event: WheelEvent) => {
    // A plain wheel scrolls the page; a pinch arrives as a wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    zoom(2 ** (-Math.max(-40, Math.min(40, event.deltaY)) / 80), pointerAt(event));
  };

  const onSite = cursor && "item" in cursor;
  const described = cursor && (onSite ? props.describeSite(cursor.item) : props.describePoint?.(cursor.point));
  const reading = described && { ...described, at: applied(view, onSite ? sites[cursor.item] : points[cursor.point]) };
  return (
    <div class="picture-stage" data-zoomed={view.scale > 1} data-picking={Boolean(onPick && onSite)}>
      <svg
        ref={svg}
        width={width}
        height={height}
        role="img"
        aria-label={`${caption}. Arrow keys read the items${onPick ? " and Enter picks one" : ""}; plus and minus zoom; Shift and an arrow pans.`}
        tabindex={0}
        onPointerDown={(event) => event.button === 0 && press(pointerAt(event))}
        onPointerMove={(event) => setCursor(move(pointerAt(event)) ? undefined : cursorAt(pointerAt(event)))}
        onPointerLeave={(event) => {
          release();
          if (event.pointerType === "mouse") setCursor(undefined);
        }}
        onDblClick={(event) => !onPick && zoom(2, pointerAt(event))}
        onBlur={() => setCursor(undefined)}
        {...{ onPointerUp, onKeyDown, onWheel }}
      >
        {layers}
        <Sites {...props} zoom={view.scale} spotOf={(item) => applied(view, sites[item])} />
        {reading && <circle class="chart-cursor" cx={reading.at[0]} cy={reading.at[1]} r={10} />}
      </svg>
      <div class="picture-zoom not-presenting">
        <Button icon="plus" aria-label="Zoom in" disabled={!canZoomIn} onClick={() => zoom(2)} />
        <Button icon="minus" aria-label="Zoom out" disabled={view.scale === 1} onClick={() => zoom(0.5)} />
      </div>
      <Tip reading={reading} width={width} />
    </div>
  );
}
