import { Chart, type Point } from "../../charts";
import type { Sample } from "../../engine/core";
import { formatSeconds } from "../../ui/format";
import type { Terms } from "../../ui/terms";

type Domain = [number | undefined, number | undefined];

/** Where to cut the axis, so that the first poor sets do not squeeze the gap into a sliver. */
function domainOf(found: Point[], bound: Point[], { isLeast, figure }: Terms): Domain {
  if (figure === "cost") return [undefined, undefined];
  const best = found.at(-1)?.y ?? 0;
  if (isLeast) {
    // Every search begins with the bound 0, which is as far off as its first sets.
    const reach = Math.max(best - (bound.find(({ y }) => y > 0)?.y ?? 0), best / 100);
    return [Math.max(0, best - 1.1 * reach), found[0]?.y > best + reach ? best + reach : undefined];
  }
  const highest = bound[0]?.y ?? best;
  const floor = best - (highest - best) / 2;
  return [highest > best * 1.001 && found[0].y < floor ? floor : undefined, undefined];
}

/** The run's own time span, with a margin on the log scale so that its end stands clear of the edge. */
function spanOf(samples: Sample[]): [number, number] | undefined {
  if (samples.length === 0) return undefined;
  const [first, last] = [samples[0].seconds, samples[samples.length - 1].seconds];
  const margin = Math.max(1.01, (last / first) ** 0.04);
  return [first / margin, last * margin];
}

export function BoundsChart({ history, terms }: { history: Sample[]; terms: Terms }) {
  const timed = history.filter(({ seconds }) => seconds > 0);
  // The chart begins just before the search has its first set: until then nothing moves.
  const samples = timed.slice(Math.max(0, timed.findIndex(({ value }) => value > 0) - 1));
  const [found, bound] = [terms.found, terms.bound].map((figure) =>
    samples.flatMap((sample) => {
      const y = figure(sample);
      return y === undefined ? [] : { x: sample.seconds, y };
    }),
  );
  return (
    <Chart
      title="The gap over time"
      x={{ label: "Time", log: true, format: formatSeconds, domain: spanOf(samples) }}
      y={{ label: terms.name, domain: domainOf(found, bound, terms) }}
      series={[
        { name: terms.foundName, color: "found", mark: "step", endDot: true, points: found },
        { name: terms.boundName, color: "bound", mark: "step", endDot: true, dashed: true, points: bound },
      ]}
      height={160}
      band
      legend={false}
      empty="Answer and bound close in here."
    />
  );
}
