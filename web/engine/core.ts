import type { Progress, Search, Settings } from "#engine/single";
import type { ProblemKeeper, WorkerContext } from "./context";
import { type Figures, figuresOf } from "./figures";
import { Slicer, STEADY_WORK } from "./slicer";
import type { InstanceSpec } from "./spec";
import { textBlob } from "./text-blob";

/** The two bounds at one moment of a search. */
export interface Sample extends Figures {
  seconds: number;
}

export interface Report {
  progress: Progress;
  seconds: number;
  /** One for each slice since the last report. */
  samples: Sample[];
}

/** Short enough that Stop, which waits for the turn in flight, answers within 100 ms. */
const TURN_SECONDS = 0.012;

/** The calls that every worker has from the start. */
export default function core({ wasm, problem, heapBytes }: WorkerContext, keeper: ProblemKeeper) {
  let active: { search: Search; slicer: Slicer } | undefined;

  function current() {
    if (!active) throw new Error("No search is running.");
    return active;
  }

  function discard() {
    active?.search.free();
    active = undefined;
  }

  function begin(settings: Settings, watched = true) {
    discard();
    const slicer = new Slicer(watched ? undefined : STEADY_WORK);
    active = { search: slicer.run(() => new wasm.Search(problem(), settings)), slicer };
  }

  return {
    catalogue: () => ({ solvers: wasm.solvers(), families: wasm.families() }),
    heapBytes,
    freshSeed: () => wasm.freshSeed(),
    checkSize: (name: string, bytes: number) => wasm.Importer.checkSize(name, bytes),

    /** Builds and validates an instance without replacing the one held. */
    examine(spec: InstanceSpec) {
      const staged = keeper.stage(spec);
      const refusals = wasm.solvers().map(({ id }) => [id, staged.refusal({ solver: id })] as const);
      return { summary: staged.summary(), refusals: Object.fromEntries(refusals) };
    },

    labels: () => problem().labels(),
    describe: (items: number[]) => problem().describe(items),
    toJson: () => textBlob(problem().toJson(), "application/json"),

    begin,
    discard,

    /** Advances the search for one turn, and begins it again whenever it ends. Gives the seconds that this took. */
    rehearse(settings: Settings): number {
      const started = performance.now();
      const seconds = () => (performance.now() - started) / 1000;
      while (seconds() < TURN_SECONDS) if (current().search.advance(STEADY_WORK).done) begin(settings);
      return seconds();
    },

    /** Advances the search for one turn, or until it ends or has used `timeLimit` seconds. */
    advance(timeLimit: number): Report {
      const { search, slicer } = current();
      const until = Math.min(timeLimit, slicer.seconds + TURN_SECONDS);
      const samples: Sample[] = [];
      let progress: Progress;
      do {
        progress = slicer.run((work) => search.advance(work), timeLimit - slicer.seconds);
        if (progress.preparing == null) samples.push({ seconds: slicer.seconds, ...figuresOf(progress) });
      } while (!progress.done && slicer.seconds < until);
      return { progress, seconds: slicer.seconds, samples };
    },

    end() {
      const { search, slicer } = current();
      try {
        return search.result(slicer.seconds);
      } finally {
        discard();
      }
    },
  };
}
