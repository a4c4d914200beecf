import { geoPath } from "d3-geo";
import { useCallback, useMemo, useRef } from "preact/hooks";
import type { Served } from "#engine/single";
import { useWidth } from "../../charts";
import { formatCount, formatLength, formatValue } from "../../ui/format";
import { demandIn, itemsIn, targetsIn } from "../../ui/nouns";
import { useAsked } from "../../ui/use-asked";
import { Demand } from "./Demand";
import { Figure } from "./Figure";
import { applied, type Transform } from "./fitting";
import { outlinesFor } from "./outlines";
import { box, colorAt, colorOf, cross, dot } from "./paths";
import { project } from "./projection";
import { existingMark } from "./Sites";
import { Stage } from "./Stage";
import type { MapScene, PictureProps, Spot } from "./types";

const MOST_CANDIDATES = 3000;
const MOST_LARGE_CANDIDATES = 100;
const MOST_REACHES = 500;
const METRICS: Record<string, string> = { euclidean: "straight-line", manhattan: "city-block" };

type MapProps = PictureProps & { scene: MapScene; open: number[]; served: Served };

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

/** Whether the site is the demand point of the same number, as when any place may be chosen. */
const isAlsoPoint = ({ sites, demand, stride }: MapScene, site: number) =>
  stride === 1 && sites[site][0] === demand[site]?.[0] && sites[site][1] === demand[site][1];

function captionOf({ summary, open, served, nouns }: MapProps): string {
  const [count, all] = [served.counts.reduce((sum, targets) => sum + targets, 0), targetsIn(summary.targets, nouns)];
  if (open.length === 0) return `${itemsIn(summary.items, nouns, "possible")} for ${all}`;
  const whom = count === summary.targets ? "all" : `${formatCount(count)} of`;
  return `${itemsIn(open.length, nouns)} ${open.length === 1 ? "serves" : "serve"} ${whom} ${all}`;
}

/** What the tip says of a demand point, and of a site. */
function describers({ scene, served, open, items, nouns, ruledOut, required = [] }: MapProps) {
  const describePoint = (target: number) => {
    const [place, weight, distance] = [served.by[target], scene.weights?.[target], served.distances.at(target)];
    const amount = weight !== undefined && nouns.weight ? [demandIn(formatValue(weight), nouns)] : [];
    const away = distance == null ? "" : `, ${formatLength(Number(distance.toPrecision(3)), scene.units)} away`;
    const service = place == null ? "Left out" : `Served by ${scene.siteLabels[open[place]]}${away}`;
    return { title: scene.demandLabels[target], lines: open.length > 0 ? [service, ...amount] : amount };
  };
  const describeSite = (item: number) => {
    const place = open.indexOf(item);
    const role = place >= items.length ? "Existing" : required.includes(item) ? "Required" : "Chosen";
    const asPoint = isAlsoPoint(scene, item) ? describePoint(item).lines : undefined;
    const idle = ruledOut.includes(item) ? ["Excluded", ...(asPoint ?? [])] : (asPoint ?? ["Not chosen"]);
    return {
      title: scene.siteLabels[item],
      lines: place < 0 ? idle : [`${role}: serves ${targetsIn(served.counts[place], nouns)}`],
    };
  };
  return { describePoint, describeSite };
}

export function MapPicture(props: MapProps) {
  const { scene, served, items, open, compact, summary, nouns, mostRem, required = [] } = props;
  const fresh = items.length;
  const [frame, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const { width, em } = useWidth(frame);
  const map = useMemo(() => project(scene, width, em, compact, mostRem), [scene, width, em, compact, mostRem]);
  // Borders only help the eye: if they do not load, the map stands without them.
  const { value: outlines, isStale } = useAsked("", () =>
    scene.metric === "great-circle" ? outlinesFor(scene.demand) : undefined,
  );
  const land = useMemo(() => outlines && map.projection && geoPath(map.projection)(outlines.shapes), [outlines, map]);
  const sitesApart = useMemo(() => {
    const standing = new Set(props.existing);
    const apart = scene.sites.flatMap((_, site) => (standing.has(site) || isAlsoPoint(scene, site) ? [] : site));
    return scene.hasSitesApart
      ? apart.filter((_, place) => place % Math.ceil(apart.length / MOST_CANDIDATES) === 0)
      : [];
  }, [scene, props.existing]);
  const reaches = useMemo(
    () =>
      scene.radius != null &&
      open.length <= MOST_REACHES &&
      open.map((item, place) => (
        <path key={item} class="picture-reach" style={{ color: colorAt(place, fresh) }} d={map.reachOf(item)} />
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
        <Demand {...{ map, served, fresh, width, view }} items={open} />
        <path
          class="picture-candidates"
          d={sitesApart
            .map((site) =>
              candidate(applied(view, map.sites[site]), sitesApart.length > MOST_LARGE_CANDIDATES ? 3.5 : 6),
            )
            .join("")}
        />
        {map.pixelsPerUnit ? (
          <ScaleBar pixelsPerUnit={map.pixelsPerUnit * view.scale} units={scene.units} height={map.height} />
        ) : null}
      </>
    ),
    [map, land, served],
  );

  const caption = captionOf(props);
  const entries = [
    {
      name: `${open.length > fresh ? "New" : "Chosen"} ${nouns.item}`,
      mark: <path class="picture-site" style={{ color: colorOf(0) }} d={dot([0, 0], 5.5)} />,
    },
    open.length > fresh && { name: "Existing", mark: <path class="picture-existing" d={existingMark([0, 0], 5.5)} /> },
    required.length > 0 && { name: "Required", mark: <path class="picture-required" d={dot([0, 0], 6)} /> },
    summary.excluded.length > 0 && { name: "Excluded", mark: <path class="picture-struck" d={cross([0, 0], 4)} /> },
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
    props.pickHint && "Click a chosen site to exclude it, or another to require it.",
    (scene.radius != null || (summary.objective === "facility" && summary.pairs === 0)) &&
      `Distances are ${METRICS[scene.metric] ?? scene.metric}.`,
    scene.stride > 1 && `One point in ${scene.stride} is drawn.`,
    outlines?.credit,
  ];
  return (
    <Figure {...{ caption, entries, compact }} note={notes.filter(Boolean).join(" ")} svg={() => svg.current}>
      <div ref={frame} class="picture-frame" aria-busy={isStale} style={{ height: `${map.height}px` }}>
        {width > 0 && (
          <Stage
            {...props}
            {...{ svg, caption, width, em, ground, ...describers(props) }}
            height={map.height}
            sites={map.sites}
            points={map.demand}
            labels={scene.siteLabels}
            marked={sitesApart.length <= MOST_LARGE_CANDIDATES ? sitesApart : undefined}
            reach={scene.radius && map.pixelsPerUnit ? scene.radius * map.pixelsPerUnit : undefined}
            named={map.sites.length <= 20 ? map.sites.map((_, site) => site) : undefined}
          />
        )}
      </div>
    </Figure>
  );
}
