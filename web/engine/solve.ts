import type { Outcome, Settings } from "#engine/single";
import { EngineCrash, type EngineWorker } from "./client";
import type { Report } from "./core";
import { withDeadline } from "./deadline";
import type { InstanceSpec } from "./spec";

export interface SolveOptions {
  /** Seconds inside the solver, after which the outcome is `stopped`. */
  timeLimit?: number;
  /** Aborting ends the search with its best answer and bound. Only a worker that then hangs makes this reject. */
  signal?: AbortSignal;
  /** Called after each turn. The search pauses until a returned promise settles. */
  onProgress?: (report: Report) => void | Promise<void>;
}

/** A turn lasts some 20 ms. One that takes this long has lost a thread, which raises no error. */
const SILENCE_MS = 60_000;
/** How long a stopped search has to hand in its answer. */
const GRACE_MS = 5_000;

/** Runs one search to its end in `worker`, which must run no other meanwhile. */
export async function solve(
  worker: EngineWorker,
  spec: InstanceSpec,
  settings: Settings,
  { timeLimit = Number.POSITIVE_INFINITY, signal, onProgress }: SolveOptions = {},
): Promise<Outcome> {
  const giveUp = () => worker.close(new EngineCrash("it stopped answering"));
  let grace: ReturnType<typeof setTimeout> | undefined;
  const hurry = () => {
    grace = setTimeout(giveUp, GRACE_MS);
  };
  signal?.addEventListener("abort", hurry);
  try {
    worker.hold(spec);
    await worker.core.begin(settings, onProgress !== undefined);
    let report: Report;
    do {
      report = await withDeadline(worker.core.advance(timeLimit), SILENCE_MS, giveUp);
      await onProgress?.(report);
    } while (!report.progress.done && report.seconds < timeLimit && !signal?.aborted);
    return await worker.core.end();
  } finally {
    signal?.removeEventListener("abort", hurry);
    clearTimeout(grace);
  }
}
