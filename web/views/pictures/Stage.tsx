import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Button } from "../../ui";
import { listenForGestures, type Pixel } from "../../ui/gestures";
import { type Reading, Tip } from "./Figure";
import { applied, type Transform } from "./fitting";
import { Sites } from "./Sites";
import type { PictureProps, Spot } from "./types";
import { useZoom } from "./use-zoom";

type Description = Omit<Reading, "at">;

interface StageProps extends PictureProps {
  svg: RefObject<SVGSVGElement | null>;
  caption: string;
  width: number;
  height: number;
  em: number;
  /** One for each item, in pixels before any zoom. */
  sites: readonly Spot[];
  labels: readonly string[];
  named?: readonly number[];
  marked?: readonly number[];
  reach?: number;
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
  const { svg, caption, width, height, sites, points = [], items, existing = [], onPick, pickHint, ground } = props;
  const { view, canZoomIn, zoom, pan } = useZoom(width, height);
  const [cursor, setCursor] = useState<Cursor>();
  const layers = useMemo(() => ground(view), [ground, view.scale, view.x, view.y]);

  const cursorAt = ({ x, y }: Pixel): Cursor | undefined => {
    const [spot, reach]: [Spot, number] = [[(x - view.x) / view.scale, (y - view.y) / view.scale], REACH / view.scale];
    const prominent = [...items, ...existing, ...props.ruledOut];
    const place = nearest(
      prominent.map((item) => sites[item]),
      spot,
      reach * 0.7,
    );
    if (place !== undefined) return { item: prominent[place] };
    const [item, point] = [nearest(sites, spot, reach), onPick && !pickHint ? undefined : nearest(points, spot, reach)];
    if (point === undefined) return item === undefined ? undefined : { item };
    return item !== undefined && nearest([sites[item], points[point]], spot, reach) === 0 ? { item } : { point };
  };
  const click = (at: Pixel, byTouch: boolean) => {
    const found = cursorAt(at);
    setCursor(found);
    if (!found || !("item" in found)) return;
    // A finger cannot hover, so its first tap only shows what a second would do.
    const isForewarned = !pickHint || !byTouch || (cursor && "item" in cursor && cursor.item === found.item);
    if (isForewarned) onPick?.(found.item);
  };
  const latest = useRef({ cursorAt, click, pan, zoom, view });
  latest.current = { cursorAt, click, pan, zoom, view };
  useLayoutEffect(() => {
    if (!svg.current) return;
    return listenForGestures(svg.current, {
      takesWheel: false,
      isFitted: () => latest.current.view.scale === 1,
      pan(right, down) {
        setCursor(undefined);
        latest.current.pan(right, down);
      },
      zoom: (factor, about) => latest.current.zoom(factor, about),
      click: (at, byTouch) => latest.current.click(at, byTouch),
      hover: (at) => setCursor(latest.current.cursorAt(at)),
    });
  }, []);
  const onDblClick = ({ currentTarget, clientX, clientY }: MouseEvent) => {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    if (!onPick) zoom(2, { x: clientX - left, y: clientY - top });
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
      const every = onPick || items.length === 0 ? sites.map((_, index) => index) : [];
      // Where picks build the set, an order that followed it would shift under the keys.
      const order = onPick && !pickHint ? every : [...new Set([...items, ...every])];
      const next = order.at(item === undefined ? 0 : (order.indexOf(item) + arrow[0] + arrow[1]) % order.length);
      if (next !== undefined) turnTo(next);
    } else if (["+", "=", "-"].includes(event.key)) zoom(event.key === "-" ? 0.5 : 2);
    else if (["Enter", " "].includes(event.key) && item !== undefined && onPick) onPick(item);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const onSite = cursor && "item" in cursor;
  const described = cursor && (onSite ? props.describeSite(cursor.item) : props.describePoint?.(cursor.point));
  const reading = described && {
    ...described,
    at: applied(view, onSite ? sites[cursor.item] : points[cursor.point]),
    hint: onSite ? pickHint?.(cursor.item) : undefined,
  };
  return (
    <div class="picture-stage" data-zoomed={view.scale > 1} data-picking={Boolean(onPick && onSite)}>
      <svg
        ref={svg}
        width={width}
        height={height}
        role="img"
        aria-label={`${caption}. Arrow keys read the items${onPick ? " and Enter picks one" : ""}; plus and minus zoom; Shift and an arrow pans.`}
        tabindex={0}
        onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
        onBlur={() => setCursor(undefined)}
        {...{ onDblClick, onKeyDown }}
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
