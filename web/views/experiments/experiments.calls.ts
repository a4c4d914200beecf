import type { Experiment, ExperimentOptions, Outcome } from "#engine/single";
import type { WorkerContext } from "../../engine/context";
import { Slicer } from "../../engine/slicer";

/** Finished runs, each with its number in the plan. */
export type Recorded = [run: number, outcome: Outcome][];

export default function calls({ wasm, problem }: WorkerContext) {
  /** Kept between runs, since it holds the instance that the next run mostly needs. */
  let current: { key: string; experiment: Experiment } | undefined;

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
      const first = timeOnce(current.experiment, run, memoryLimit);
      if (!wasm.Experiment.isTooShort(first)) return first;
      const again = timeOnce(current.experiment, run, memoryLimit);
      return again.seconds < first.seconds ? again : first;
    },
  };
}
