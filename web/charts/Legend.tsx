import { Marks } from "./marks";
import type { Series } from "./types";

const at = (left: number) => ({ x: 0, y: 0, left, top: 7 });
const UNFINISHED: Series = { name: "Hollow: unfinished", points: [] };

export function Legend({ series, hidden }: { series: readonly Series[]; hidden?: boolean }) {
  const anyUnfinished = series.some(({ points }) => points.some((point) => point.unfinished));
  return (
    <ul class="chart-legend" hidden={hidden}>
      {[...series, ...(anyUnfinished ? [UNFINISHED] : [])].map((entry, index) => (
        <li key={entry.name}>
          <svg viewBox="0 0 24 14" aria-hidden="true">
            {entry === UNFINISHED ? (
              <circle class="chart-dot chart-unfinished" cx={12} cy={7} r={4.4} />
            ) : (
              <Marks series={entry} index={index} points={[at(0), at(24)]} dots={[at(12)]} />
            )}
          </svg>
          {entry.name}
        </li>
      ))}
    </ul>
  );
}
