import { signal } from "@preact/signals";
import { EngineCrash, EngineWorker } from "./client";
import { withDeadline } from "./deadline";

/** Starting a pool has no time-out of its own, and hangs if a thread cannot load the engine. */
const POOL_DEADLINE_MS = 5_000;

function missingSupport(): string | undefined {
  if (!globalThis.crossOriginIsolated) {
    return "this page is not cross-origin isolated, so its threads cannot share memory";
  }
  return typeof SharedArrayBuffer === "undefined" ? "this browser has no shared memory" : undefined;
}

/** Why searches are held to one thread, if they are. */
export const threadsUnavailable = signal(missingSupport());

const single = new EngineWorker();
let threaded: EngineWorker | undefined;

/** Starts the single-thread worker ahead of its first search, which is the one to report a failure. */
export function startRunner(): void {
  single.heapBytes().catch(() => undefined);
}

/** The worker for a search on `threads` threads, or the single-thread one if there can be no pool. */
export async function runnerFor(threads: number, stopped: AbortSignal): Promise<EngineWorker> {
  if (threads <= 1 || threadsUnavailable.peek()) return single;
  if (threaded?.threads !== threads) {
    threaded?.close();
    threaded = new EngineWorker(threads);
  }
  const worker = threaded;
  const abandon = () => worker.close();
  const giveUp = () => worker.close(new Error(`no answer in ${POOL_DEADLINE_MS / 1000} s`));
  stopped.addEventListener("abort", abandon);
  try {
    await withDeadline(worker.heapBytes(), POOL_DEADLINE_MS, giveUp);
    return worker;
  } catch (error) {
    if (!stopped.aborted) {
      const cause = error instanceof EngineCrash ? error.cause : error instanceof Error ? error.message : error;
      threadsUnavailable.value = `the thread pool did not start (${String(cause).replace(/\.$/, "")})`;
    }
    return single;
  } finally {
    stopped.removeEventListener("abort", abandon);
  }
}

/** Lets the next search try for a pool again, after a failure that may have been a slow network. */
export function retryThreads(): void {
  threadsUnavailable.value = missingSupport();
}

export const threadsSupported = missingSupport() === undefined;
