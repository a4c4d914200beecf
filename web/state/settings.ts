import { computed, signal } from "@preact/signals";
import type { Settings } from "#engine/single";
import { cores } from "../engine/pool";
import { solverInfo, solvers } from "./catalogue";
import { conform } from "./conform";
import { instance, terms } from "./instance";

export interface PageSettings {
  solver: string;
  alpha: number;
  /** Only those that the user set; the rest are the solver's own. */
  switches: Record<string, boolean>;
  /** In seconds, or 0 for none. */
  timeLimit: number;
  threads: number;
  memoryMegabytes: number;
}

export const MEMORY_MEGABYTES = { min: 1, max: 1536 };
/** Two may always be chosen, since some browsers report one core whatever there is. */
export const MOST_THREADS = Math.max(2, cores);

export const DEFAULT_SOLVER = "auto";

const DEFAULTS: PageSettings = {
  solver: DEFAULT_SOLVER,
  alpha: 1,
  switches: {},
  timeLimit: 0,
  threads: Math.min(cores, 8),
  memoryMegabytes: 512,
};

export const settings = signal(DEFAULTS);

export function changeSettings(patch: Partial<PageSettings>): void {
  const old = settings.peek();
  const newSolver = patch.solver !== undefined && patch.solver !== old.solver;
  settings.value = { ...old, ...(newSolver && { switches: {} }), ...patch };
}

const within = (value: number, min: number, max: number) => Math.min(max, Math.max(min, value));

/** Takes settings from a link or from storage. Threads and memory stay unless they are given. */
export function restoreSettings(stored: unknown): void {
  const { threads, memoryMegabytes } = settings.peek();
  const read = conform(stored, { ...DEFAULTS, threads, memoryMegabytes });
  settings.value = {
    solver: read.solver,
    alpha: within(read.alpha, 0, 1),
    switches: Object.fromEntries(Object.entries(read.switches).filter(([, on]) => typeof on === "boolean")),
    timeLimit: Math.max(0, read.timeLimit),
    threads: within(Math.round(read.threads), 1, MOST_THREADS),
    memoryMegabytes: within(read.memoryMegabytes, MEMORY_MEGABYTES.min, MEMORY_MEGABYTES.max),
  };
}

/** The solver that Solve would run: the chosen one, or the first that applies if that does not. */
export const activeSolver = computed(() => {
  const refusals = instance.value?.refusals ?? {};
  const chosen = solverInfo(settings.value.solver);
  return chosen && !refusals[chosen.id] ? chosen : (solvers.value.find(({ id }) => !refusals[id]) ?? chosen);
});

/** Whether the solver's α speaks of the figure that the page shows. Only `auto` proves it of a total distance. */
export function holdsAlpha(solver: string | undefined): boolean {
  return terms.value.figure !== "total distance" || solver === DEFAULT_SOLVER;
}

/** The page's settings as the engine takes them, for one thread. */
export function engineSettings(info = activeSolver.value): Settings {
  const { solver, alpha, switches, memoryMegabytes } = settings.value;
  const { id = solver, switches: known = [] } = info ?? {};
  const own = Object.entries(switches).filter(
    ([name, on]) => id === solver && known.some((other) => other.id === name && other.default !== on),
  );
  return {
    solver: id,
    alpha,
    threads: 1,
    memoryLimit: Math.round(memoryMegabytes * 2 ** 20),
    switches: Object.fromEntries(own),
  };
}
