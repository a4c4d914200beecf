import { useMemo } from "preact/hooks";
import { Chart, type Series } from "../../charts";
import { plural } from "../../ui/format";
import type { PictureProps } from "./types";

export function FitPicture({ pairs, items, summary, compact }: PictureProps & { pairs: [number, number][] }) {
  const series = useMemo((): Series[] => {
    const observed = pairs.map(([value]) => value);
    const ends = pairs.length > 0 ? [Math.min(...observed), Math.max(...observed)] : [];
    const name =
      pairs.length < summary.targets ? `${plural(pairs.length, "observation")}, evenly spaced` : "Observation";
    return [
      { name: "A perfect fit", color: 8, dashed: true, points: ends.map((value) => ({ x: value, y: value })) },
      { name, color: "found", mark: "dots", points: pairs.map(([x, y]) => ({ x, y })) },
    ];
  }, [pairs, summary]);
  return (
    <Chart
      title={
        items.length > 0 ? `The fit from ${plural(items.length, "feature")}` : "With no feature, the fit is the mean"
      }
      x={{ label: "Observed" }}
      y={{ label: "Fitted" }}
      series={series}
      height={compact ? 240 : 340}
    />
  );
}
