import type { Experiment, ExperimentOptions, Outcome } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { Slicer, WARM_UP_SECONDS } from "../../engine/slicer";

/** Finished runs, each with its number in the plan. */
export type Recorded = [run: number, outcome: Outcome][];

/** In a longer run the warm-up is a small part. */
const LONG_SECONDS = 10 * WARM_UP_SECONDS;

export default function calls({ wasm, problem }: WorkerContext) {
  /** Kept between runs, since it holds the instance that the next run mostly needs. */
  let current: { key: string; experiment: Experiment } | undefined;
  const warmed = new Set<string>();

  function reading<T>(options: ExperimentOptions, recorded: Recorded, read: (experiment: Experiment) => T): T {
    const experiment = new wasm.Experiment(options);
    try {
      for (const [run, outcome] of recorded) experiment.record(run, outcome);
      return read(experiment);
    } finally {
      experiment.free();
    }
  }

  function timeOnce(experiment: Experiment, run: number, memoryLimit: number): Outcome {
    const search = experiment.start(run, memoryLimit);
    const limit = experiment.timeLimit(run);
    const slicer = new Slicer();
    try {
      let done = false;
      while (!done && slicer.seconds < limit) {
        done = slicer.run((work) => search.advance(work), limit - slicer.seconds).done;
      }
      return search.result(slicer.seconds);
    } finally {
      search.free();
    }
  }

  /** Times a run. The first of its kind in this worker is made for a moment untimed, and then timed. */
  function timeWarm(time: () => Outcome): Outcome {
    const until = performance.now() + 1000 * WARM_UP_SECONDS;
    const first = time();
    // A search that ends at its root has run none of the code that branches.
    const kind = `${first.solver} ${first.nodes > 1}`;
    const isCold = !warmed.has(kind);
    warmed.add(kind);
    if (!isCold || first.seconds > LONG_SECONDS) return first;
    while (performance.now() < until) time();
    return time();
  }

  return {
    catalogue: () => wasm.experiments(),
    plan: (options: ExperimentOptions) =>
      reading(options, [], (experiment) => ({ runs: experiment.runs(), batches: experiment.batches() })),
    report: (options: ExperimentOptions, recorded: Recorded) =>
      reading(options, recorded, (experiment) => experiment.report()),
    csv: (options: ExperimentOptions, recorded: Recorded, kind: "runs" | "tables") =>
      reading(options, recorded, (experiment) => (kind === "runs" ? experiment.runsCsv() : experiment.tablesCsv())),

    /**
     * Makes one run in one call, so that no message falls into its time. Closing the worker is the way to stop it.
     * With a `specKey` it is on the problem that the worker holds.
     */
    measure(options: ExperimentOptions, run: number, memoryLimit: number, specKey?: string): Outcome {
      const key = JSON.stringify([options, specKey]);
      if (current?.key !== key) {
        const experiment = new wasm.Experiment(options);
        if (specKey) experiment.setProblem(problem());
        current?.experiment.free();
        current = { key, experiment };
      }
      const { experiment } = current;
      const time = () => timeOnce(experiment, run, memoryLimit);
      const first = timeWarm(time);
      if (!wasm.Experiment.isTooShort(first)) return first;
      const again = time();
      return again.seconds < first.seconds ? again : first;
    },
  };
}
