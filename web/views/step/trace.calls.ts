import type { Search, Settings, TraceEvent } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { Slicer } from "../../engine/slicer";

function itemsIn({ set, items, knapsack }: TraceEvent): number[] {
  return set.concat(items, knapsack?.pieces.map(({ item }) => item) ?? []);
}

/** Runs a traced search in batches, each small enough for the page to receive without a pause. */
export default function calls({ wasm, problem }: WorkerContext) {
  let active: { search: Search; slicer: Slicer; seconds: number; mentioned: Set<number> } | undefined;

  function current() {
    if (!active) throw new Error("No search is being recorded.");
    return active;
  }

  return {
    begin(settings: Settings) {
      active?.search.free();
      active = undefined;
      active = { search: new wasm.Search(problem(), settings), slicer: new Slicer(), seconds: 0, mentioned: new Set() };
    },

    more() {
      const recording = current();
      const { search, slicer, mentioned } = recording;
      const batch = slicer.run((work) => {
        // Handing the events over takes longer than the search, and does not count as its time.
        const started = performance.now();
        const { done } = search.advance(work);
        recording.seconds += (performance.now() - started) / 1000;
        return { done, ...search.takeTrace() };
      });
      for (const event of batch.events) for (const item of itemsIn(event)) mentioned.add(item);
      return { ...batch, seconds: recording.seconds };
    },

    end() {
      const { search, seconds, mentioned } = current();
      const outcome = search.result(seconds);
      search.free();
      active = undefined;
      const all = problem().labels();
      const labels = new Map([...mentioned].map((item) => [item, all[item]]));
      return { outcome, labels, summary: problem().summary() };
    },
  };
}
