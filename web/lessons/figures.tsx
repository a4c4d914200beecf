import type { Series } from "../charts";
import { formatValue } from "../ui/format";
import type { PaneOptions } from "../views/step/Pane";
import type { Recording } from "../views/step/recorder";
import { Stepper } from "../views/step/Stepper";
import type { Desk } from "./lesson";

export interface Bar {
  label: string;
  /** Undefined while it is to be predicted. */
  value: number | undefined;
  /** How the value reads, where that is not as the other bars do. */
  format?(value: number): string;
  tone?: "found" | "bound" | "plain";
}

interface BarsProps {
  title: string;
  bars: Bar[];
  /** The value of a full bar, where several figures share a scale. */
  most?: number;
  format?(value: number): string;
}

export function Bars({ title, bars, most, format = formatValue }: BarsProps) {
  const full = most ?? (Math.max(...bars.map(({ value }) => value ?? 0)) || 1);
  return (
    <figure class="bars">
      <figcaption>{title}</figcaption>
      <dl>
        {bars.map(({ label, value, tone = "found", format: own = format }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <i class={`bar-${tone}`} style={{ "--share": (value ?? 0) / full }} />
              {value === undefined ? "?" : own(value)}
            </dd>
          </div>
        ))}
      </dl>
    </figure>
  );
}

/** Each row is a name, then figures. */
export function FigureTable({ caption, headings, rows }: { caption: string; headings: string[]; rows: string[][] }) {
  return (
    <table class="table lesson-table">
      <caption>{caption}</caption>
      <thead>
        <tr>
          {headings.map((heading, column) => (
            <th key={heading} scope="col" class={column > 0 ? "num" : undefined}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, ...figures]) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {figures.map((figure, column) => (
              <td key={column} class="num">
                {figure}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface WatchProps extends PaneOptions {
  desk: Desk;
  recordings: Recording[];
  /** The step that it opens on; the last, unless given. */
  from?: number;
}

/** The step-through view, inside a lesson. */
export function Watch({ desk: { work, change }, from = Number.MAX_SAFE_INTEGER, ...rest }: WatchProps) {
  return (
    <Stepper
      {...rest}
      position={work.position < 0 ? from : work.position}
      speed={work.speed}
      onSeek={(position) => change({ position })}
      onSpeed={(speed) => change({ speed })}
    />
  );
}

/** A figure of the trace against the step's number, with a point wherever it changes. */
export function courseOf({ replay }: Recording, field: "incumbent" | "upperBound"): Series["points"] {
  return replay.events.flatMap((event, position) => {
    const y = event[field];
    const isNew = position === replay.last || y !== replay.events[position - 1]?.[field];
    return y !== null && isNew ? [{ x: position + 1, y }] : [];
  });
}
