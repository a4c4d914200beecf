import type { Outcome } from "#engine/single";
import type { WorkerContext } from "../../engine/context";

export default function calls({ problem }: WorkerContext) {
  return {
    lp: () => new Blob([problem().toLp()], { type: "text/plain" }),
    resultCsv: (outcome: Outcome) => new Blob([problem().resultCsv(outcome)], { type: "text/csv" }),
  };
}
