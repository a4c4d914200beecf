import { useCallback, useMemo, useRef } from "preact/hooks";
import { useWidth } from "../../charts";
import { formatCount, formatPercent, plural } from "../../ui/format";
import { Demand } from "./Demand";
import { Figure } from "./Figure";
import type { Transform } from "./fitting";
import { colorOf, dot } from "./paths";
import { project } from "./projection";
import { Stage } from "./Stage";
import type { PictureProps, RowsScene, Spot } from "./types";

type RowsProps = PictureProps & { scene: RowsScene; open: number[]; representatives: Uint32Array };

/** More rows than this would hide the chosen ones, and are drawn pale. */
const MOST_IN_FULL = 10_000;

/** Rows of features in a plane, each in the colour of the chosen row that stands for it. */
export function RowsPicture(props: RowsProps) {
  const { scene, open, representatives, items, compact, mostRem } = props;
  const { coordinates, labels } = scene;
  const [frame, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const { width, em } = useWidth(frame);
  const map = useMemo(() => {
    const spots = labels.map((_, row): Spot => [coordinates[2 * row], coordinates[2 * row + 1]]);
    return project({ metric: "euclidean", sites: spots, demand: spots }, width, em, compact, mostRem);
  }, [scene, width, em, compact, mostRem]);
  const served = useMemo(() => {
    const places = new Map(open.map((item, place) => [item, place]));
    return { by: Array.from(representatives, (item) => places.get(item) ?? null) };
  }, [representatives]);
  const ground = useCallback(
    (view: Transform) => (
      <g opacity={labels.length > MOST_IN_FULL * view.scale ** 2 ? 0.35 : 1}>
        <Demand {...{ map, served, width, view }} items={open} fresh={items.length} />
      </g>
    ),
    [map, served],
  );

  const describeSite = (row: number) => {
    const title = /^\d+$/.test(labels[row]) ? `Row ${labels[row]}` : labels[row];
    if (open.length === 0) return { title, lines: [] };
    if (!open.includes(row)) return { title, lines: [`Represented by ${labels[representatives[row]]}`] };
    const count = representatives.filter((item) => item === row).length;
    return { title, lines: [`Chosen: stands for ${plural(count, "row")}`] };
  };
  const all = `${plural(labels.length, "row")} of ${plural(props.summary.features ?? 0, "feature")}`;
  const caption = open.length === 0 ? all : `${formatCount(open.length)} chosen for ${all}`;
  const style = { color: colorOf(0) };
  const entries = [
    { name: "Chosen row", mark: <path class="picture-site" style={style} d={dot([0, 0], 5.5)} /> },
    { name: "A row that it stands for", mark: <path class="picture-served" style={style} d={dot([0, 0], 3)} /> },
  ];
  const notes = [
    `The plane is that of the first two principal components, and shows ${formatPercent(scene.explained)} of the variance.`,
    "A row's representative is the nearest by all features, and may not look it here.",
    props.pickHint && "Click a row to exclude or require it.",
  ];
  return (
    <Figure {...{ caption, entries, compact }} note={notes.filter(Boolean).join(" ")} svg={() => svg.current}>
      <div ref={frame} class="picture-frame" style={{ height: `${map.height}px` }}>
        {width > 0 && (
          <Stage
            {...props}
            {...{ svg, caption, width, em, ground, labels, describeSite }}
            height={map.height}
            sites={map.sites}
          />
        )}
      </div>
    </Figure>
  );
}
