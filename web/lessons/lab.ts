import type { LevelBound, Offer, Outcome, Recipe, Selection, Summary } from "#engine/single";
import { solve, warmUp } from "../engine/solve";
import { type InstanceSpec, specOf } from "../engine/spec";
import { loadCatalogue, solverInfo } from "../state/catalogue";
import type { Recorder, Recording } from "../views/step/recorder";
import type calls from "./lesson.calls";

const TIMED_RUNS = 3;

export interface Appraisal {
  selection: Selection;
  offers: Offer[];
}

export function generated(recipe: Recipe): InstanceSpec {
  return specOf({ kind: "recipe", recipe });
}

/** Where a lesson gets its numbers: the engine, in a worker that the user's own instance never enters. */
export class Lab {
  readonly #recorder: Recorder;

  constructor(recorder: Recorder) {
    this.#recorder = recorder;
  }

  summary(spec: InstanceSpec): Promise<Summary> {
    return this.#recorder.run(spec, (worker) => worker.calls<typeof calls>("lesson").summary());
  }

  /** The value of a set, and what each other item would add. */
  appraise(spec: InstanceSpec, items: number[]): Promise<Appraisal> {
    return this.#recorder.run(spec, (worker) => worker.calls<typeof calls>("lesson").appraise(items));
  }

  levelBound(spec: InstanceSpec, levels: number[]): Promise<LevelBound> {
    return this.#recorder.run(spec, (worker) => worker.calls<typeof calls>("lesson").levelBound(levels));
  }

  solve(spec: InstanceSpec, solver: string, alpha = 1): Promise<Outcome> {
    return this.#recorder.run(spec, (worker) => solve(worker, spec, { solver, alpha }));
  }

  /** The fastest of a few runs, after a warm-up. */
  async time(spec: InstanceSpec, solver: string): Promise<Outcome> {
    await this.#recorder.run(spec, (worker) => warmUp(worker, spec, { solver }));
    const runs = await Promise.all(Array.from({ length: TIMED_RUNS }, () => this.solve(spec, solver)));
    return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
  }

  async record(spec: InstanceSpec, id: string, alpha = 1): Promise<Recording> {
    await loadCatalogue();
    const solver = solverInfo(id);
    if (!solver) throw new Error(`The engine has no solver named ${id}.`);
    return this.#recorder.record(spec, { solver, alpha, switches: {} });
  }
}
