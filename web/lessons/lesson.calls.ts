import type { WorkerContext } from "../engine/context";

export default function calls({ problem }: WorkerContext) {
  return {
    summary: () => problem().summary(),
    levelBound: (levels: number[]) => problem().levelBound(Float64Array.from(levels)),
    appraise: (items: number[]) => ({ selection: problem().describe(items), offers: problem().offers(items) }),
  };
}
