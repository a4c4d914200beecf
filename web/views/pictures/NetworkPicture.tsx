import { useCallback, useMemo, useRef } from "preact/hooks";
import type { Served } from "#engine/single";
import { useWidth } from "../../charts";
import { formatCount, formatPercent, formatValue, plural } from "../../ui/format";
import { Figure } from "./Figure";
import { applied, fitted, heightFor, type Transform } from "./fitting";
import { arrowhead, colorOf, dot, Layers, line, shadeOf } from "./paths";
import { Stage } from "./Stage";
import type { NetworkScene, PictureProps, Spot } from "./types";

const MOST_NAMED = 60;
const MOST_ARROWS = 250;

type NetworkProps = PictureProps & { scene: NetworkScene; served: Served };

const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

/** Each objective's own words. */
function wordsOf({ summary, items, served, scene }: NetworkProps) {
  const [chosen, nodes] = [plural(items.length, "chosen node"), plural(summary.items, "node")];
  const s = items.length === 1 ? "s" : "";
  if (summary.objective === "cut") {
    const inside = new Set(items);
    const crossing = scene.edges.filter(([from, to]) => inside.has(from) !== inside.has(to)).length;
    return {
      caption: scene.nodes
        ? `${chosen} cut${s} ties of ${formatValue(sum(served.got))}`
        : `${chosen} cut${s} ${formatCount(crossing)} of ${plural(scene.edges.length, "link")}`,
      reached: "Across the cut",
      missed: "Not tied to the set",
      reading: (node: number) => `Ties of ${formatValue(served.got[node])} to the set`,
    };
  }
  if (summary.objective === "coverage") {
    return {
      caption: `${chosen} cover${s} ${formatCount(sum(served.counts))} of ${nodes}`,
      reached: "Covered",
      missed: "Left out",
      reading: (node: number) => `Covered by ${scene.labels[items[served.by[node] ?? 0]]}`,
    };
  }
  return {
    caption: `${chosen} reach${s && "es"} ${formatValue(Number(sum(served.got).toFixed(1)))} of ${nodes} on average`,
    reached: "Reached: the stronger, the likelier",
    missed: "Never reached",
    reading: (node: number) => `Reached with a chance of ${formatPercent(served.got[node])}`,
  };
}

function Graph({ scene, served, items, summary, spots }: NetworkProps & { spots: Spot[] }) {
  const radius = spots.length > 200 ? 3 : spots.length > 60 ? 4 : 5.5;
  const places = new Map(items.map((item, place) => [item, place]));
  const [links, nodes] = [new Layers<string>(), new Layers<string>()];
  let [idle, missed, backing] = ["", "", ""];
  const arrows = new Set(scene.directed && scene.edges.length <= MOST_ARROWS ? scene.edges.map(String) : []);
  for (const [from, to] of scene.edges) {
    const oneWay = arrows.size > 0 && !arrows.has(String([to, from]));
    const head = oneWay ? arrowhead(spots[from], spots[to], radius + 2) : "";
    const mark = line(spots[from], spots[to]) + head;
    const uncut = summary.objective === "cut" && places.has(from) && places.has(to);
    const place = uncut ? undefined : (places.get(from) ?? (scene.directed ? undefined : places.get(to)));
    if (place === undefined) idle += mark;
    else links.add(colorOf(place), mark);
  }
  spots.forEach((spot, node) => {
    const place = served.by[node] ?? (served.got[node] > 0 ? 0 : undefined);
    const share = summary.objective === "coverage" ? 1 : served.got[node] / served.most[node];
    if (place == null) missed += dot(spot, radius);
    else {
      backing += dot(spot, radius);
      nodes.add(`${colorOf(place)} ${shadeOf(share)}`, dot(spot, radius));
    }
  });
  return (
    <>
      <path class="picture-links" d={idle} opacity={scene.edges.length > 600 ? 0.25 : 0.55} />
      {links.map((d, color) => (
        <path key={color} class="picture-links-used" style={{ color }} d={d} />
      ))}
      <path class="picture-node-missed" d={missed} />
      <path class="picture-backing" d={backing} />
      {nodes.map((d, style) => {
        const [color, shade] = style.split(" ");
        return <path key={style} class="picture-node" style={{ color }} d={d} fill-opacity={shade} />;
      })}
    </>
  );
}

/** The same figures for part of a network, whose nodes are numbered anew with the chosen ones first. */
function inPart(whole: NetworkProps): NetworkProps {
  const { scene, served, items, ruledOut } = whole;
  const { nodes } = scene;
  if (!nodes) return whole;
  const kept = <T,>(list: T[]) => nodes.map((node) => list[node]);
  const struck = new Set(ruledOut);
  return {
    ...whole,
    items: items.map((_, place) => place),
    ruledOut: nodes.flatMap((node, place) => (struck.has(node) ? place : [])),
    served: { ...served, got: kept(served.got), most: kept(served.most), by: kept(served.by) },
  };
}

export function NetworkPicture(whole: NetworkProps) {
  const props = inPart(whole);
  const { scene, served, items, compact } = props;
  const [frame, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const { width, em } = useWidth(frame);
  const height = heightFor(scene.spots, width, em, compact);
  const sites = useMemo(() => {
    const fit = fitted(scene.spots, width, height);
    return scene.spots.map((spot) => applied(fit, spot));
  }, [scene, width, height]);
  const ground = useCallback(
    (view: Transform) => <Graph {...props} spots={sites.map((spot) => applied(view, spot))} />,
    [sites, whole.served],
  );
  const words = wordsOf(props);
  const caption =
    items.length > 0
      ? wordsOf(whole).caption
      : `${plural(sites.length, "node")} and ${plural(scene.edges.length, "link")}`;
  const describeSite = (node: number) => ({
    title: scene.labels[node],
    lines: [
      items.includes(node)
        ? "Chosen"
        : served.by[node] == null && served.got[node] === 0
          ? words.missed
          : words.reading(node),
    ],
  });
  const entries = [
    { name: "Chosen", mark: <path class="picture-site" style={{ color: colorOf(0) }} d={dot([0, 0], 5.5)} /> },
    { name: words.reached, mark: <path class="picture-node" style={{ color: colorOf(0) }} d={dot([0, 0], 3.5)} /> },
    { name: words.missed, mark: <path class="picture-node-missed" d={dot([0, 0], 3.5)} /> },
  ];
  return (
    <Figure
      {...{ caption, entries, compact }}
      note={scene.nodes && `Only the chosen nodes and ${plural(sites.length - items.length, "neighbour")} are drawn.`}
      svg={() => svg.current}
    >
      <div ref={frame} class="picture-frame" style={{ height: `${height}px` }}>
        {width > 0 && (
          <Stage
            {...props}
            {...{ svg, caption, width, height, em, sites, ground, describeSite }}
            labels={scene.labels}
            named={sites.length <= MOST_NAMED ? sites.map((_, node) => node) : []}
          />
        )}
      </div>
    </Figure>
  );
}
