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

/** The run's own time span, with a margin on the log scale so that its end stands clear of the edge. */
function spanOf(samples: Sample[]): [number, number] | undefined {
  if (samples.length === 0) return undefined;
  const [first, last] = [samples[0].seconds, samples[samples.length - 1].seconds];
  const margin = Math.max(1.01, (last / first) ** 0.04);
  return [first / margin, last * margin];
}

export function BoundsChart({ history }: { history: Sample[] }) {
  const timed = history.filter(({ seconds }) => seconds > 0);
  // The chart begins just before the search has its first set: until then nothing moves.
  const samples = timed.slice(Math.max(0, timed.findIndex(({ value }) => value > 0) - 1));
  const found = samples.map(({ seconds, value }) => ({ x: seconds, y: value }));
  const bound = samples.flatMap(({ seconds, upperBound }) =>
    upperBound === null ? [] : { x: seconds, y: upperBound },
  );
  return (
    <Chart
      title="The gap over time"
      x={{ label: "Time", log: true, format: formatSeconds, domain: spanOf(samples) }}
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
