import { computed, signal } from "@preact/signals";
import type { Outcome, Settings } from "#engine/single";
import type { EngineWorker } from "../engine/client";
import type { Figures } from "../engine/figures";
import { pool, timedJobLimit } from "../engine/pool";
import { type SolveOptions, solve, warmUp } from "../engine/solve";
import type { InstanceSpec } from "../engine/spec";
import { perform, REDRAW_MS } from "./activity";
import { solvers } from "./catalogue";
import { instance, type OpenInstance } from "./instance";
import { messageOf, notify } from "./notices";
import { engineSettings, settings } from "./settings";
import { viewState } from "./view-state";

export const ALPHAS = [0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1];

/** A run this short is mostly timer noise, so it is repeated and its best time is kept. */
const SHORT_SECONDS = 0.02;
const REPEATS = 2;
/** What the runs in flight may hold together, so that many workers cannot exhaust the tab. */
const ALL_RUNS_BYTES = 2 ** 31;

export type SweepRow = Figures & Pick<Outcome, "solver" | "status" | "alpha" | "nodes" | "evaluations" | "seconds">;

export interface Sweep {
  specKey: string;
  solvers: string[];
  /** The one solver, if any, that ran with switches other than its own. */
  switched?: string;
  workers: number;
  rows: SweepRow[];
}

export const sweepSettings = viewState("solve.sweep", {
  solvers: ["auto", "bfs-mod", "bfs-dom", "bnb-le-cr"],
  timeLimit: 2,
});

/** The chosen solvers that take α and apply to the open instance. */
export const sweepSolvers = computed(() =>
  solvers.value
    .filter(({ id, exact }) => exact && !instance.value?.refusals[id])
    .map(({ id }) => id)
    .filter((id) => sweepSettings.value.solvers.includes(id)),
);

export const latestSweep = signal<Sweep | undefined>(undefined);

/** The latest sweep, if it was on the instance that is open. */
export const sweep = computed(() =>
  latestSweep.value?.specKey === instance.value?.spec.key ? latestSweep.value : undefined,
);

async function measure(worker: EngineWorker, spec: InstanceSpec, chosen: Settings, limits: SolveOptions) {
  const outcome = await solve(worker, spec, chosen, limits);
  for (let repeat = 0; repeat < REPEATS && outcome.seconds < SHORT_SECONDS && !limits.signal?.aborted; repeat++) {
    const again = await solve(worker, spec, chosen, limits);
    if (again.status === outcome.status) outcome.seconds = Math.min(outcome.seconds, again.seconds);
  }
  await worker.shrink();
  return outcome;
}

async function sweepOver({ spec, summary }: OpenInstance, signal: AbortSignal): Promise<void> {
  const { memoryLimit: allowed = ALL_RUNS_BYTES, solver: chosen, switches = {} } = engineSettings();
  const timeLimit = Math.max(0.01, sweepSettings.peek().timeLimit);
  pool.size = timedJobLimit(settings.peek().threads);
  const memoryLimit = Math.min(allowed, Math.floor(ALL_RUNS_BYTES / pool.size));
  const switched = Object.keys(switches).length > 0 ? chosen : undefined;
  let state: Sweep = { specKey: spec.key, solvers: sweepSolvers.peek(), switched, workers: pool.size, rows: [] };
  let redraw: ReturnType<typeof setTimeout> | undefined;
  const show = () => {
    clearTimeout(redraw);
    redraw = undefined;
    latestSweep.value = state;
  };
  show();
  const limits = { timeLimit, signal, summary };
  const settingsOf = (solver: string, alpha: number) => ({
    solver,
    alpha,
    threads: 1,
    memoryLimit,
    switches: solver === chosen ? switches : {},
  });
  // What fails here fails again in a run, which reports it.
  await Promise.allSettled(
    state.solvers.map((solver) => pool.run((worker) => warmUp(worker, spec, settingsOf(solver, 1), limits), signal)),
  );
  const job = async (solver: string, alpha: number) => {
    try {
      const outcome = await pool.run((worker) => measure(worker, spec, settingsOf(solver, alpha), limits), signal);
      const { items: _items, labels: _labels, bounds: _bounds, notes: _notes, ...row } = outcome;
      state = { ...state, rows: [...state.rows, row] };
      redraw ??= setTimeout(show, REDRAW_MS);
    } catch (error) {
      if (!signal.aborted) notify({ tone: "error", title: `A run of ${solver} failed`, detail: messageOf(error) });
    }
  };
  await Promise.all(ALPHAS.flatMap((alpha) => state.solvers.map((solver) => job(solver, alpha))));
  show();
}

/** Runs every chosen solver at every α, each run on one thread with a core to itself. */
export function startSweep(): Promise<void> {
  return perform("sweep", sweepOver);
}
