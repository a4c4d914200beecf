import { geoPath } from "d3-geo";
import { useCallback, useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Served } from "#engine/single";
import { useWidth } from "../../charts";
import { formatCount, formatLength, formatValue, plural } from "../../ui/format";
import { Demand } from "./Demand";
import { Figure } from "./Figure";
import { applied, type Transform } from "./fitting";
import { type Outlines, outlinesFor } from "./outlines";
import { box, colorOf, cross, dot } from "./paths";
import { project } from "./projection";
import { Stage } from "./Stage";
import type { MapScene, PictureProps, Spot } from "./types";

const MOST_CANDIDATES = 3000;
const MOST_REACHES = 500;
const METRICS: Record<string, string> = { euclidean: "straight-line", manhattan: "city-block" };

type MapProps = PictureProps & { scene: MapScene; served: Served };

function ScaleBar({ pixelsPerUnit, units, height }: { pixelsPerUnit: number; units?: string; height: number }) {
  const decade = 10 ** Math.floor(Math.log10(110 / pixelsPerUnit));
  const length = [5, 2, 1].map((digit) => digit * decade).find((size) => size * pixelsPerUnit <= 110) ?? decade;
  return (
    <g transform={`translate(10 ${height - 10})`}>
      <path class="picture-scale" d={`M0 -4V0H${length * pixelsPerUnit}V-4`} />
      <text class="picture-label" x={4} y={-5}>
        {formatLength(length, units)}
      </text>
    </g>
  );
}

const candidate = ([x, y]: Spot, size: number) => box([x - size / 2, y - size / 2], size, size);

function captionOf({ summary, items, served }: MapProps): string {
  const count = served.counts.reduce((sum, targets) => sum + targets, 0);
  if (items.length === 0) return `${plural(summary.items, "possible site")} for ${plural(summary.targets, "point")}`;
  const whom = count === summary.targets ? "all" : `${formatCount(count)} of`;
  return `${plural(items.length, "site")} ${items.length === 1 ? "serves" : "serve"} ${whom} ${plural(summary.targets, "point")}`;
}

export function MapPicture(props: MapProps) {
  const { scene, served, items, compact, summary } = props;
  const [frame, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const { width, em } = useWidth(frame);
  const map = useMemo(() => project(scene, width, em, compact), [scene, width, em, compact]);
  const [outlines, setOutlines] = useState<Outlines>();
  useEffect(() => {
    // Borders only help the eye: if they do not load, the map stands without them.
    if (scene.metric === "great-circle") outlinesFor(scene.demand).then(setOutlines, () => undefined);
  }, [scene]);
  const land = useMemo(() => outlines && map.projection && geoPath(map.projection)(outlines.shapes), [outlines, map]);
  const sitesApart = useMemo(() => {
    const step = Math.ceil(scene.sites.length / MOST_CANDIDATES);
    return scene.hasSitesApart ? map.sites.filter((_, site) => site % step === 0) : [];
  }, [map]);
  const reaches = useMemo(
    () =>
      scene.radius != null &&
      items.length <= MOST_REACHES &&
      items.map((item, place) => (
        <path key={item} class="picture-reach" style={{ color: colorOf(place) }} d={map.reachOf(item)} />
      )),
    [map, served],
  );

  const ground = useCallback(
    (view: Transform) => (
      <>
        <g transform={`translate(${view.x} ${view.y}) scale(${view.scale})`}>
          {land && <path class="picture-land" d={land} />}
          {reaches}
        </g>
        <Demand {...{ map, served, items, width, view }} />
        <path
          class="picture-candidates"
          d={sitesApart.map((spot) => candidate(applied(view, spot), sitesApart.length > 100 ? 3.5 : 6)).join("")}
        />
        {map.pixelsPerUnit ? (
          <ScaleBar pixelsPerUnit={map.pixelsPerUnit * view.scale} units={scene.units} height={map.height} />
        ) : null}
      </>
    ),
    [map, land, served],
  );

  const describeSite = (item: number) => ({
    title: scene.siteLabels[item],
    lines: [
      items.includes(item) ? `Chosen: serves ${plural(served.counts[items.indexOf(item)], "point")}` : "Not chosen",
    ],
  });
  const describePoint = (target: number) => {
    const place = served.by[target];
    const weight = scene.weights ? [`Weight ${formatValue(scene.weights[target])}`] : [];
    const distance = served.distances.at(target);
    const away = distance === undefined ? "" : `, ${formatLength(distance, scene.units)} away`;
    const service = place == null ? "Left out" : `Served by ${scene.siteLabels[items[place]]}${away}`;
    return { title: scene.demandLabels[target], lines: items.length > 0 ? [service, ...weight] : weight };
  };
  const caption = captionOf(props);
  const entries = [
    { name: "Chosen site", mark: <path class="picture-site" style={{ color: colorOf(0) }} d={dot([0, 0], 5.5)} /> },
    sitesApart.length > 0 && { name: "Other site", mark: <path class="picture-candidates" d={candidate([0, 0], 6)} /> },
    { name: "Served", mark: <path class="picture-served" style={{ color: colorOf(0) }} d={dot([0, 0], 3)} /> },
    summary.distanceOffset == null && {
      name: "Left out",
      mark: <path class="picture-left-out" d={cross([0, 0], 3)} />,
    },
    reaches && {
      name: `Within ${formatLength(scene.radius ?? 0, scene.units)}`,
      mark: <path class="picture-reach" style={{ color: colorOf(0) }} d={dot([0, 0], 6.5)} />,
    },
  ];
  const notes = [
    (scene.radius != null || summary.objective === "facility") &&
      `Distances are ${METRICS[scene.metric] ?? scene.metric}.`,
    scene.stride > 1 && `One point in ${scene.stride} is drawn.`,
    outlines?.credit,
  ];
  return (
    <Figure {...{ caption, entries, compact }} note={notes.filter(Boolean).join(" ")} svg={() => svg.current}>
      <div ref={frame} class="picture-frame" style={{ height: `${map.height}px` }}>
        {width > 0 && (
          <Stage
            {...props}
            {...{ svg, caption, width, em, ground, describeSite, describePoint }}
            height={map.height}
            sites={map.sites}
            points={map.demand}
            labels={scene.siteLabels}
            named={map.sites.length <= 20 ? map.sites.map((_, site) => site) : undefined}
          />
        )}
      </div>
    </Figure>
  );
}
