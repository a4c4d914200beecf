import { EXTENT, houses, RANGE, siteNames, sites } from "./town";

const HOUSE = "M-.24.24v-.3L0-.28l.24.22v.3z";

interface TownMapProps {
  items: readonly number[];
  /** A site whose range is shown although it is not built. */
  considered?: number;
  showsCosts?: boolean;
  caption?: string;
  onPick?(item: number): void;
}

/** The lessons' town, with the houses that the chosen masts reach filled in. */
export function TownMap({ items, considered, showsCosts, caption, onPick }: TownMapProps) {
  const reached = new Set(items.flatMap((item) => sites[item].covers));
  return (
    <figure class="town">
      <svg
        viewBox={`-0.7 -0.7 ${EXTENT.width + 0.4} ${EXTENT.height + 0.4}`}
        role="img"
        aria-label={`A town of ${houses.length} houses, with masts at ${siteNames(items)}.`}
      >
        {sites.map(({ name, x, y }, item) => (
          <circle
            key={name}
            class={
              items.includes(item)
                ? "town-range is-built"
                : item === considered
                  ? "town-range is-considered"
                  : "town-range"
            }
            {...{ cx: x, cy: y, r: RANGE + 0.12 }}
          />
        ))}
        {houses.map(({ x, y }, house) => (
          <path
            key={house}
            class={reached.has(house) ? "town-house is-reached" : "town-house"}
            d={HOUSE}
            transform={`translate(${x} ${y})`}
          />
        ))}
        {sites.map(({ name, x, y, cost }, item) => (
          // biome-ignore lint/a11y/noStaticElementInteractions: the buttons under the map do the same by keyboard
          <g
            key={name}
            class={`town-site ${items.includes(item) ? "is-built" : ""} ${onPick ? "is-pickable" : ""}`}
            transform={`translate(${x} ${y})`}
            onClick={onPick && (() => onPick(item))}
          >
            <rect x={showsCosts ? -0.62 : -0.4} y={-0.4} width={showsCosts ? 1.24 : 0.8} height={0.8} rx={0.4} />
            <text transform="scale(0.03)">{showsCosts ? `${name} $${cost}` : name}</text>
          </g>
        ))}
      </svg>
      {caption && <figcaption>{caption}</figcaption>}
    </figure>
  );
}
