import { Chart } from "../../charts";
import type { Sample } from "../../engine/core";
import { formatSeconds } from "../../ui/format";

/** While a search builds its first set, its values would squeeze the gap into a sliver at the top. */
const SHOWN_FROM_SHARE = 0.75;

export function BoundsChart({ history }: { history: Sample[] }) {
  const latest = history.at(-1);
  const samples = history.filter(
    ({ seconds, value }) => seconds > 0 && value >= SHOWN_FROM_SHARE * (latest?.value ?? 0),
  );
  const found = samples.map(({ seconds, value }) => ({ x: seconds, y: value }));
  const bound = samples.flatMap(({ seconds, upperBound }) =>
    upperBound === null ? [] : { x: seconds, y: upperBound },
  );
  const span = latest && samples[0] && ([Math.min(samples[0].seconds, latest.seconds / 1.5), latest.seconds] as const);
  return (
    <Chart
      title="The gap over time"
      x={{ label: "Time", log: true, format: formatSeconds, domain: span }}
      y={{ label: "Value" }}
      series={[
        { name: "Best value found", color: "found", mark: "step", endDot: true, points: found },
        { name: "Upper bound", color: "bound", mark: "step", endDot: true, dashed: true, points: bound },
      ]}
      height={210}
      band
      empty="The two lines close in here during a run."
    />
  );
}
