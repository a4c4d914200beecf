import type { Outcome } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { textBlob } from "../../engine/text-blob";

export default function calls({ problem }: WorkerContext) {
  return {
    ranking: (outcome: Outcome) => problem().rankedRows(outcome),
    chosenCsv: (outcome: Outcome) => textBlob(problem().chosenRowsCsv(outcome), "text/csv"),
    representativesCsv: ({ items }: Outcome) =>
      textBlob(problem().representativesCsv(Uint32Array.from(items)), "text/csv"),
  };
}
