import type { Outcome, Settings, Summary } from "#engine/single";
import { EngineCrash, type EngineWorker } from "./client";
import type { Report } from "./core";
import { withDeadline } from "./deadline";
import { WARM_UP_SECONDS } from "./slicer";
import type { InstanceSpec } from "./spec";

export interface SolveOptions {
  /** Seconds inside the solver, after which the outcome is `stopped`. */
  timeLimit?: number;
  /** Aborting ends the search with its best answer and bound. This rejects if there is none, or the worker hangs. */
  signal?: AbortSignal;
  /** If this shows a large instance, aborting does not wait until the worker has read it, and so may give no answer. */
  summary?: Summary;
  /** Called after each turn. The search pauses until a returned promise settles. */
  onProgress?: (report: Report) => void | Promise<void>;
}

/** A turn lasts some 20 ms. One that takes this long has lost a thread without an error. */
const SILENCE_MS = 60_000;
/** How long a stopped search has to hand in its answer. */
const GRACE_MS = 5_000;
/** Fewer pairs than this are read within some 50 ms. */
const LARGE_PAIRS = 300_000;
/** Points list no pairs, but each takes about as long to read and index as this many. */
const PAIRS_A_POINT = 10;

function isLarge({ pairs, items, targets }: Summary): boolean {
  return (pairs > 0 ? pairs + items : PAIRS_A_POINT * (items + targets)) >= LARGE_PAIRS;
}

/** Reading an instance is one call into the engine, which only the end of its worker can cut short. */
async function begin(worker: EngineWorker, settings: Settings, { signal, summary, onProgress }: SolveOptions) {
  const abandon = () => worker.close();
  if (summary && isLarge(summary)) {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abandon);
  }
  try {
    await worker.core.begin(settings, onProgress !== undefined);
  } finally {
    signal?.removeEventListener("abort", abandon);
  }
}

/** Runs one search to its end in `worker`, which must run no other meanwhile. */
export async function solve(
  worker: EngineWorker,
  spec: InstanceSpec,
  settings: Settings,
  options: SolveOptions = {},
): Promise<Outcome> {
  const { timeLimit = Number.POSITIVE_INFINITY, signal, onProgress } = options;
  const giveUp = () => worker.close(new EngineCrash("it stopped answering"));
  let grace: ReturnType<typeof setTimeout> | undefined;
  const hurry = () => {
    grace = setTimeout(giveUp, GRACE_MS);
  };
  signal?.addEventListener("abort", hurry);
  try {
    worker.hold(spec);
    await begin(worker, settings, options);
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

/** Searches for a moment and keeps nothing, so that runs timed after it are of optimised code, which workers share. */
export async function warmUp(worker: EngineWorker, spec: InstanceSpec, settings: Settings, options: SolveOptions = {}) {
  worker.hold(spec);
  await begin(worker, settings, options);
  for (let seconds = 0; seconds < WARM_UP_SECONDS && !options.signal?.aborted; ) {
    seconds += await worker.core.rehearse(settings);
  }
  await worker.core.discard();
}
