import type { ComponentChildren } from "preact";
import { FigureDownloads } from "../../charts";

export interface KeyEntry {
  name: string;
  /** Drawn about the origin. */
  mark: ComponentChildren;
}

interface FigureProps {
  /** Says what the picture shows, and heads a saved copy. */
  caption: string;
  svg(): SVGSVGElement | null | undefined;
  entries: (KeyEntry | false)[];
  note?: string;
  compact?: boolean;
  children: ComponentChildren;
}

export function Figure({ caption, svg, entries, note, compact, children }: FigureProps) {
  return (
    <figure class="chart picture-figure">
      <figcaption class="chart-caption">
        {caption}
        {!compact && <FigureDownloads name={caption} svg={svg} />}
      </figcaption>
      {children}
      <ul class="chart-legend">
        {entries.map(
          (entry) =>
            entry && (
              <li key={entry.name}>
                <svg viewBox="-12 -7 24 14" aria-hidden="true">
                  {entry.mark}
                </svg>
                {entry.name}
              </li>
            ),
        )}
      </ul>
      {note && !compact && <p class="muted small">{note}</p>}
    </figure>
  );
}

export interface Reading {
  at: [x: number, y: number];
  title: string;
  lines: string[];
  /** What a click would do. */
  hint?: string;
}

/** What lies under the pointer or the arrow keys, said aloud too. */
export function Tip({ reading, width }: { reading: Reading | undefined; width: number }) {
  const [x = 0, y = 0] = reading?.at ?? [];
  const side = x > width / 2 ? { right: `${width - x + 14}px` } : { left: `${x + 14}px` };
  return (
    <div aria-live="polite">
      {reading && (
        <div class="chart-tip" style={{ ...side, top: `${Math.max(0, y - 48)}px` }}>
          <strong>{shortened(reading.title, 160)}</strong>
          {reading.lines.map((line) => (
            <span key={line}>{shortened(line, 160)}</span>
          ))}
          {reading.hint && <em>{reading.hint}</em>}
        </div>
      )}
    </div>
  );
}

export function shortened(label: string, most: number): string {
  const characters = [...label];
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : label;
}
