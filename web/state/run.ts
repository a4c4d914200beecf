import { computed, signal } from "@preact/signals";
import type { Outcome, Progress, Settings } from "#engine/single";
import { compiledEngine } from "../engine/compiled";
import type { Report, Sample } from "../engine/core";
import { figuresOf } from "../engine/figures";
import { runnerFor } from "../engine/runner";
import { solve } from "../engine/solve";
import { activity, perform, REDRAW_MS } from "./activity";
import { solverInfo } from "./catalogue";
import { extended } from "./history";
import { instance, type OpenInstance } from "./instance";
import { dismiss, reporting, wasCancelled } from "./notices";
import { activeSolver, DEFAULT_SOLVER, engineSettings, settings } from "./settings";

export interface Answer {
  outcome: Outcome;
}

export interface Run {
  specKey: string;
  solver: string;
  /** Whether any switch differed from the solver's own. */
  switched: boolean;
  alpha: number;
  threads: number;
  seconds: number;
  history: Sample[];
  progress?: Progress;
  /** Set once the run has ended. */
  answer?: Answer;
  /** What ended a run whose status is `stopped`, or one that was stopped before it had an answer. */
  stoppedBy?: "user" | "time" | "memory";
}

const REHEARSAL_SECONDS = 0.2;
const FAILED = "The run failed";

export const latestRun = signal<Run | undefined>(undefined);

/** The latest run, if it was on the instance that is open. */
export const run = computed(() =>
  latestRun.value?.specKey === instance.value?.spec.key ? latestRun.value : undefined,
);

export const answer = computed(() => (activity.value === "run" ? undefined : run.value?.answer));

/** What the user has asked for. The turn in flight still ends, and changes the figures. */
export const wantsPause = signal(false);
/** Whether the search stands still, with its last figures shown. */
export const paused = signal(false);

function untilResumed(stopped: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const resume = () => {
      wantsPause.value = false;
    };
    stopped.addEventListener("abort", resume);
    const unsubscribe = wantsPause.subscribe((isPaused) => {
      paused.value = isPaused;
      if (isPaused) return;
      stopped.removeEventListener("abort", resume);
      unsubscribe();
      resolve();
    });
  });
}

interface RunOptions extends Pick<Settings, "start" | "alternatives"> {
  /** That of a first visit uses one thread, so that the threaded engine is not fetched before the first result. */
  demonstration?: boolean;
}

async function search({ spec, summary }: OpenInstance, stopped: AbortSignal, asked: RunOptions): Promise<void> {
  const { demonstration, ...extras } = asked;
  const { alpha, threads } = settings.peek();
  const timeLimit = settings.peek().timeLimit || Number.POSITIVE_INFINITY;
  // Only the default solver lists alternatives.
  const solver = extras.alternatives ? solverInfo(DEFAULT_SOLVER) : activeSolver.peek();
  const chosen = { ...engineSettings(solver), ...extras };
  const worker = await runnerFor(solver?.parallel && !demonstration ? threads : 1, stopped);
  let state: Run = {
    specKey: spec.key,
    solver: solver?.id ?? "",
    switched: Object.keys(chosen.switches ?? {}).length > 0,
    alpha: solver?.exact ? alpha : 1,
    threads: worker.threads,
    seconds: 0,
    history: [],
  };
  let drawnAt = performance.now();
  const onProgress = async ({ progress, seconds, samples }: Report) => {
    state = { ...state, progress, seconds, history: extended(state.history, samples) };
    if (progress.done || stopped.aborted) return;
    if (wantsPause.peek() || performance.now() - drawnAt > REDRAW_MS) {
      drawnAt = performance.now();
      latestRun.value = state;
    }
    if (wantsPause.peek()) await untilResumed(stopped);
  };
  try {
    // The browser compiles each function on its first call, which would take up the whole of so short a run's chart.
    if (demonstration) await solve(worker, spec, chosen, { timeLimit: REHEARSAL_SECONDS, signal: stopped });
    const options = { timeLimit, signal: stopped, summary, onProgress };
    const outcome = await solve(worker, spec, { ...chosen, threads: worker.threads }, options);
    const limit = state.progress?.done ? "memory" : state.seconds >= timeLimit ? "time" : "user";
    latestRun.value = {
      ...state,
      history: extended(state.history, [{ seconds: outcome.seconds, ...figuresOf(outcome) }]),
      answer: { outcome },
      stoppedBy: outcome.status === "stopped" ? limit : undefined,
    };
  } catch (error) {
    if (wasCancelled(error)) latestRun.value = { ...state, stoppedBy: "user" };
    // A search that was refused leaves the last answer as it was. What a failed one has shown cannot be trusted.
    else if (state.progress) latestRun.value = undefined;
    throw error;
  } finally {
    await worker.shrink();
  }
}

/** Solves the open instance with the page's settings, and resolves when the run has ended. */
export async function startRun(options: RunOptions = {}): Promise<void> {
  dismiss(({ title }) => title === FAILED);
  // For later searches. Without it they stay on the starter.
  if (!options.demonstration) compiledEngine(true).catch(() => undefined);
  const started = perform("run", (open, stopped) => search(open, stopped, options));
  wantsPause.value = false;
  await reporting(FAILED, () => started);
}
