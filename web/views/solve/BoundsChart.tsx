import { Chart } from "../../charts";
import type { Sample } from "../../engine/core";
import { formatSeconds } from "../../ui/format";

/** Where to cut the value axis, so that the first poor sets do not squeeze the gap into a sliver at the top. */
function floorOf(samples: Sample[]): number | undefined {
  const best = samples.at(-1)?.value ?? 0;
  const highest = samples.find(({ upperBound }) => upperBound !== null)?.upperBound ?? best;
  const floor = best - (highest - best) / 2;
  return highest > best * 1.001 && samples[0].value < floor ? floor : undefined;
}

export function BoundsChart({ history }: { history: Sample[] }) {
  const samples = history.filter(({ seconds }) => seconds > 0);
  const latest = samples.at(-1);
  const found = samples.map(({ seconds, value }) => ({ x: seconds, y: value }));
  const bound = samples.flatMap(({ seconds, upperBound }) =>
    upperBound === null ? [] : { x: seconds, y: upperBound },
  );
  const span = latest && ([Math.min(samples[0].seconds, latest.seconds / 1.5), latest.seconds] as const);
  return (
    <Chart
      title="The gap over time"
      x={{ label: "Time", log: true, format: formatSeconds, domain: span }}
      y={{ label: "Value", domain: [floorOf(samples), undefined] }}
      series={[
        { name: "Best value found", color: "found", mark: "step", endDot: true, points: found },
        { name: "Upper bound", color: "bound", mark: "step", endDot: true, dashed: true, points: bound },
      ]}
      height={240}
      band
      empty="The two lines close in here during a run."
    />
  );
}
