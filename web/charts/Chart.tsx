import { useId, useRef, useState } from "preact/hooks";
import { formatTick, formatValue } from "../ui/format";
import { type Cursor, moved, nearest } from "./cursor";
import { FigureDownloads } from "./FigureDownloads";
import { Legend } from "./Legend";
import { type Layout, layOut } from "./layout";
import { bandPath, Marks, type Placed } from "./marks";
import type { Axis, ChartProps } from "./types";
import { useWidth } from "./use-width";

const titleOf = (axis: Axis) => (axis.log ? `${axis.label} (log scale)` : axis.label);

function Axes({ x, y, layout, em }: { x: Axis; y: Axis; layout: Layout; em: number }) {
  const { left, right, bottom, xScale, yScale, isEmpty } = layout;
  return (
    <g class="chart-text">
      <text y={0.8 * em}>{titleOf(y)}</text>
      {yScale.ticks.map((tick) => (
        <g key={tick} transform={`translate(${left} ${Math.round(yScale.at(tick)) + 0.5})`}>
          <line class="chart-grid" x2={right - left} />
          <text x={-0.4 * em} dy="0.32em" text-anchor="end">
            {!isEmpty && (y.format ?? formatTick)(tick)}
          </text>
        </g>
      ))}
      <g transform={`translate(0 ${Math.round(bottom) + 0.5})`}>
        <line class="chart-axis" x1={left} x2={right} />
        {(isEmpty ? [] : xScale.ticks).map((tick) => (
          <g key={tick} transform={`translate(${Math.round(xScale.at(tick)) + 0.5})`}>
            <line class="chart-axis" y2={4} />
            <text y={1.15 * em} text-anchor="middle">
              {(x.format ?? formatTick)(tick)}
            </text>
          </g>
        ))}
        <text x={(left + right) / 2} y={2.2 * em} text-anchor="middle">
          {titleOf(x)}
        </text>
      </g>
    </g>
  );
}

function Tip(props: { name: string; point: Placed; x: Axis; y: Axis; width: number }) {
  const { name, point, x, y, width } = props;
  const side = point.left > width / 2 ? { right: `${width - point.left + 12}px` } : { left: `${point.left + 12}px` };
  return (
    <div class="chart-tip" style={{ ...side, top: `${Math.max(0, point.top - 60)}px` }}>
      <strong>{name}</strong>
      <span>{`${x.label}: ${(x.format ?? formatValue)(point.x)}`}</span>
      <span>{`${y.label}: ${(y.format ?? formatValue)(point.y)}`}</span>
      {(point.note || point.unfinished) && <span>{point.note ?? "Unfinished"}</span>}
    </div>
  );
}

/** Lines, steps and dots on linear or log axes, read by pointer or arrow keys. */
export function Chart(props: ChartProps) {
  const { title, x, y, series, band, legend = series.length > 1, empty = "No data yet" } = props;
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<SVGSVGElement>(null);
  const [cursor, setCursor] = useState<Cursor>();
  const { width, height, em } = useWidth(box);
  const layout = layOut(props, width, height, em);
  const { placed } = layout;
  const clipId = useId();
  const clip = layout.isCut ? `url(#${clipId})` : undefined;
  const point = cursor && placed[cursor[0]]?.[cursor[1]];

  const onPointer = (event: PointerEvent) => {
    const origin = plot.current?.getBoundingClientRect();
    if (origin) setCursor(nearest(placed, event.clientX - origin.left, event.clientY - origin.top));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const next = moved(placed, cursor, event.key);
    if (next || event.key === "Escape") setCursor(next);
    if (!next) return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <figure class="chart">
      <figcaption class="chart-caption">
        {title}
        <FigureDownloads name={title} svg={() => plot.current} disabled={layout.isEmpty} />
      </figcaption>
      <div ref={box} class="chart-plot" style={{ minHeight: `${(props.height ?? 240) / 16}rem` }}>
        <svg
          ref={plot}
          width={width}
          height={height}
          role="img"
          aria-label={`${title}. Arrow keys read its points.`}
          tabindex={layout.isEmpty ? undefined : 0}
          onPointerMove={onPointer}
          onPointerDown={onPointer}
          onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
          onBlur={() => setCursor(undefined)}
          onKeyDown={onKeyDown}
        >
          {width > 0 && (
            <>
              <clipPath id={clipId}>
                <rect width={width} height={Math.max(0, layout.bottom)} />
              </clipPath>
              {band && <path class="chart-band" clip-path={clip} d={bandPath(placed[0] ?? [], placed[1] ?? [])} />}
              <Axes {...{ x, y, layout, em }} />
              <g clip-path={clip}>
                {series.map((entry, index) => (
                  <Marks key={entry.name} series={entry} index={index} points={placed[index] ?? []} />
                ))}
              </g>
              {point && <circle class="chart-cursor" cx={point.left} cy={point.top} r={7} />}
            </>
          )}
        </svg>
        {layout.isEmpty && (
          <p class="chart-empty">
            <span>{empty}</span>
          </p>
        )}
        <div aria-live="polite">
          {point && <Tip name={series[cursor[0]]?.name ?? ""} {...{ point, x, y, width }} />}
        </div>
      </div>
      <Legend series={series} hidden={!legend} />
    </figure>
  );
}
