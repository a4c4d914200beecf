import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Served } from "#engine/single";
import { theme } from "../../state/preferences";
import { applied, type Transform } from "./fitting";
import { COLORS, colorAt, cross, dot, EXISTING, Layers, line } from "./paths";
import type { Projected } from "./projection";
import { Raster, resolvedColor } from "./raster";

/** Up to here the points are shapes, with a line to their site. More are painted as pixels. */
const MOST_SHAPES = 4000;
const LEAST_CROSS = 1.6;

interface DemandProps {
  map: Projected;
  served: Pick<Served, "by">;
  /** The open sites. */
  items: readonly number[];
  /** How many of those are new. The others come last, and all have one colour. */
  fresh: number;
  width: number;
  view: Transform;
}

/** Of a point of mean weight. */
function usualRadius({ map, view }: DemandProps, least: number): number {
  return Math.max(least, Math.min(4, 0.15 * Math.sqrt((map.area * view.scale) / map.demand.length)));
}

function Shapes(props: DemandProps) {
  const { served, items, fresh, map, width, view } = props;
  const [spokes, dots] = [new Layers<string>(), new Layers<string>()];
  let [leftOut, waiting] = ["", ""];
  const usual = usualRadius(props, 1.1);
  map.demand.forEach((whole, target) => {
    const [spot, place, radius] = [applied(view, whole), served.by[target], usual * map.sizes[target]];
    if (place == null) {
      if (items.length > 0) leftOut += cross(spot, Math.max(LEAST_CROSS, radius * 0.85));
      else waiting += dot(spot, radius);
      return;
    }
    dots.add(colorAt(place, fresh), dot(spot, radius));
    const site = map.sites[items[place]];
    // A line between the two edges of a world map would cross all of it.
    if (map.pixelsPerUnit || Math.abs(site[0] - whole[0]) < width / 2) {
      spokes.add(colorAt(place, fresh), line(applied(view, site), spot));
    }
  });
  return (
    <>
      {spokes.map((d, color) => (
        <path
          key={color}
          class="picture-spokes"
          style={{ color }}
          d={d}
          opacity={map.demand.length > 800 ? 0.16 : 0.35}
        />
      ))}
      <path class="picture-waiting-points" d={waiting} />
      {dots.map((d, color) => (
        <path key={color} class="picture-served" style={{ color }} d={d} />
      ))}
      <path class="picture-left-out" d={leftOut} opacity={map.demand.length > 1000 ? 0.4 : 1} />
    </>
  );
}

function Pixels(props: DemandProps) {
  const { served, items, fresh, map, width, view } = props;
  const canvas = useRef<HTMLCanvasElement>(null);
  const density = Math.min(2, devicePixelRatio);
  const raster = useMemo(() => new Raster(width, map.height, density), [width, map.height, density]);
  useLayoutEffect(() => {
    // A drag moves the view more often than the screen shows it.
    const frame = requestAnimationFrame(() => {
      const element = canvas.current;
      if (!element) return;
      const isCross = items.length > 0;
      const unserved = resolvedColor(element, isCross ? "var(--danger)" : "var(--line-strong)");
      const colors = COLORS.map((css) => resolvedColor(element, css));
      const existing = resolvedColor(element, EXISTING);
      const usual = usualRadius(props, 0.9);
      raster.clear();
      for (let target = 0; target < map.demand.length; target++) {
        const spot = map.demand[target];
        const place = served.by[target];
        const radius = usual * map.sizes[target];
        const [x, y] = [spot[0] * view.scale + view.x, spot[1] * view.scale + view.y];
        if (place != null) raster.mark(x, y, radius, false, place < fresh ? colors[place % colors.length] : existing);
        else raster.mark(x, y, isCross ? Math.max(LEAST_CROSS, radius * 0.85) : radius, isCross, unserved);
      }
      element.getContext("2d")?.putImageData(raster.image, 0, 0);
    });
    return () => cancelAnimationFrame(frame);
  }, [raster, map, served, view.scale, view.x, view.y, theme.value]);
  return (
    <foreignObject width={width} height={map.height}>
      <canvas ref={canvas} class="picture-pixels" width={raster.image.width} height={raster.image.height} />
    </foreignObject>
  );
}

/** The demand points of a map, each in the colour of the site that serves it. */
export function Demand(props: DemandProps) {
  return props.map.demand.length > MOST_SHAPES ? <Pixels {...props} /> : <Shapes {...props} />;
}
