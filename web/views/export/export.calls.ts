import type { Outcome } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { textBlob } from "../../engine/text-blob";

export default function calls({ problem }: WorkerContext) {
  return {
    lp: () => new Blob([problem().toLp()], { type: "text/plain" }),
    resultCsv: (outcome: Outcome) => new Blob([problem().resultCsv(outcome)], { type: "text/csv" }),
    sitesCsv: (items: number[]) => textBlob(problem().sitesCsv(items), "text/csv"),
    assignmentsCsv: (items: number[]) => textBlob(problem().assignmentsCsv(items), "text/csv"),
    geojson: (items: number[]) => textBlob(problem().geojson(items), "application/geo+json"),
  };
}
