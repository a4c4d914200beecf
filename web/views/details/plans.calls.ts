import type { RowWindow } from "#engine/single";
import type { WorkerContext } from "../../engine/context";

export default function calls({ problem }: WorkerContext) {
  return {
    evaluate: (items: readonly number[]) => problem().evaluate(items),
    readPlan: (text: string) => problem().evaluate(problem().readPlan(text)),
    assignments: (items: readonly number[], window: RowWindow) => problem().assignments(items, window),

    labelsOf(items: readonly number[]): string[] {
      const labels = problem().labels();
      return items.map((item) => labels[item]);
    },
  };
}
