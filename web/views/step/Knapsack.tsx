import { useId, useRef } from "preact/hooks";
import type { TraceEvent } from "#engine/single";
import { useWidth } from "../../charts/use-width";
import { formatPercent, formatValue } from "../../ui/format";
import { methodOf } from "./methods";
import { itemText, setText } from "./methods/moment";
import type { Recording } from "./recorder";
import { type Stair, type Staircase, staircaseOf } from "./staircase";

const MOST_DRAWN = 300;

interface DrawingProps {
  recording: Recording;
  event: TraceEvent;
  staircase: Staircase;
  incumbent: number | undefined;
  width: number;
  height: number;
  em: number;
}

function Drawing({ recording: { labels, scale }, event, staircase, incumbent, width, height, em }: DrawingProps) {
  const id = useId();
  const { stairs, capacity, floor, reach } = staircase;
  const [top, bottom, barHeight] = [0.9 * em, height - 3.6 * em, 1.6 * em];
  const high = Math.max(reach, incumbent ?? 0);
  const range = 1.2 * (high - event.g) || 1;
  const x = (cost: number) => 1 + ((width - 2) * cost) / (1.3 * capacity || 1);
  const y = (value: number) => bottom - ((bottom - top) * (value - event.g)) / range;
  const box = ({ left, bottom, cost, gain }: Stair, share: number) => ({
    x: x(left),
    y: y(bottom + share * gain),
    width: Math.max(1, x(left + share * cost) - x(left)),
    height: y(bottom) - y(bottom + share * gain),
  });
  const fitting = (text: string, room: number) => {
    const most = Math.floor(room / (0.5 * em));
    return text.length <= most ? text : most >= 4 ? `${text.slice(0, most - 1)}…` : "";
  };
  const isAhead = incumbent !== undefined && incumbent > reach;
  const showsIncumbent = incumbent !== undefined && incumbent > event.g;
  const areClose = showsIncumbent && Math.abs(y(reach) - y(incumbent)) < 1.1 * em;
  return (
    <svg
      {...{ width, height }}
      role="img"
      aria-label={`Items packed by gain per cost into a budget of ${formatValue(capacity)} reach ${scale.print(reach)}.`}
    >
      <clipPath id={id}>
        <rect {...{ width }} height={bottom} />
      </clipPath>
      <rect class="knapsack-base" x={x(0)} y={y(floor)} width={x(capacity) - x(0)} height={bottom - y(floor)} />
      <g clip-path={`url(#${id})`}>
        {stairs.slice(0, MOST_DRAWN).map((stair) => {
          const [whole, packed] = [box(stair, 1), box(stair, stair.fraction)];
          const amount = Number(scale.amount(stair.gain * stair.fraction).toPrecision(4));
          const gain = fitting(scale.words.plus + formatValue(amount), packed.width);
          return (
            <g key={stair.item}>
              <title>
                {`${itemText(labels, stair.item)}: gain ${scale.printAmount(stair.gain)}, cost ${formatValue(stair.cost)}, ${formatPercent(stair.fraction)} packed`}
              </title>
              <rect class="knapsack-left-out" {...whole} />
              {stair.fraction > 0 && <rect class="knapsack-packed" {...packed} />}
              {packed.height > 0.9 * em && !gain.endsWith("…") && (
                <text class="knapsack-inside" x={packed.x + packed.width / 2} y={packed.y + packed.height / 2}>
                  {gain}
                </text>
              )}
            </g>
          );
        })}
      </g>
      {stairs.slice(0, MOST_DRAWN).map(({ item, left, cost, fraction }) => {
        const [start, end] = [x(left), Math.min(width - 1, x(left + cost))];
        // The budget's line would cross the name of the piece that it cuts.
        const cut = x(left + fraction * cost);
        const [from, to] = cut - start > end - cut ? [start, cut] : [cut, end];
        const bar = { x: start, y: bottom + 0.4 * em, height: barHeight };
        return (
          start < end && (
            <g key={item}>
              <rect class="knapsack-left-out" {...bar} width={end - start} />
              {fraction > 0 && <rect class="knapsack-packed" {...bar} width={cut - start} />}
              <text class="knapsack-inside" x={(from + to) / 2} y={bar.y + barHeight / 2}>
                {fitting(labels.get(item) ?? String(item), to - from)}
              </text>
            </g>
          )
        );
      })}
      <path class="knapsack-axis" d={`M${x(0)} ${bottom}H${width}`} />
      <path class="knapsack-limit" d={`M${x(capacity)} 0V${bottom + 0.7 * em + barHeight}`} />
      <path class="knapsack-reach" d={`M${x(0)} ${y(reach)}H${x(capacity)}`} />
      {showsIncumbent && <path class="knapsack-incumbent" d={`M${x(0)} ${y(incumbent)}H${width}`} />}
      <text class="knapsack-reach" x={x(0)} y={y(reach) + (areClose && isAhead ? 0.95 : -0.35) * em}>
        packed {scale.isDistance ? "down" : "up"} to {scale.print(reach)}
      </text>
      {showsIncumbent && (
        <text class="knapsack-incumbent" x={x(0)} y={y(incumbent) + (areClose && !isAhead ? 0.95 : -0.35) * em}>
          incumbent {scale.print(incumbent)}
        </text>
      )}
      <text x={x(0)} y={height - 0.3 * em}>
        from g = {scale.print(event.g)}
      </text>
      <text x={x(capacity)} y={height - 0.3 * em} text-anchor="middle">
        budget {formatValue(capacity)}
      </text>
    </svg>
  );
}

interface KnapsackProps {
  recording: Recording;
  /** The position of an event with a drawing, if there is one to show. */
  drawnAt: number | undefined;
  position: number;
}

/** The bound as a picture: items stacked by gain per cost, until the budget cuts one. */
export function Knapsack({ recording, drawnAt, position }: KnapsackProps) {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height, em } = useWidth(frame);
  const { events } = recording.replay;
  const method = methodOf(recording.solver);
  const event = events[drawnAt ?? -1];
  const staircase = event && staircaseOf(event, method.hasBase);
  const incumbent = recording.replay.incumbentAt(position)?.value;
  return (
    <figure class="knapsack">
      <div ref={frame} class="knapsack-frame">
        {staircase ? (
          width > 0 && <Drawing {...{ recording, event, staircase, incumbent, width, height, em }} />
        ) : (
          <p class="muted">No knapsack has been packed yet.</p>
        )}
      </div>
      <figcaption class="small muted">
        {staircase && `Packed at ${setText(recording.labels, event.set, 24)}. `}A box is as wide as its item's cost and
        as high as its gain; the steepest go in first. {method.knapsackNote?.(recording)}
      </figcaption>
    </figure>
  );
}
