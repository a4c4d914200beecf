import { EngineWorker } from "./client";

const IDLE_MS = 20_000;

export const cores = Math.max(1, navigator.hardwareConcurrency || 1);

/**
 * How many timed jobs may run side by side. Browsers count hyper-threads as cores, and two jobs on
 * one core slow each other down, so past two only half of them are used.
 */
export function timedJobLimit(threads: number, logicalCores = cores): number {
  return Math.max(1, Math.min(threads, logicalCores, Math.max(2, Math.floor(logicalCores / 2))));
}

/** Single-thread workers, each given to one job at a time, in the order that the jobs came. */
export class WorkerPool {
  size = timedJobLimit(cores);
  readonly #idle: EngineWorker[] = [];
  readonly #waiting: (() => void)[] = [];
  #running = 0;
  #retirement: ReturnType<typeof setTimeout> | undefined;

  /** Rejects with the signal's reason, without running the job, if that is aborted before its turn. */
  async run<T>(job: (worker: EngineWorker) => Promise<T>, signal?: AbortSignal): Promise<T> {
    clearTimeout(this.#retirement);
    await new Promise<void>((resolve) => {
      this.#waiting.push(resolve);
      this.#admit();
    });
    const worker = this.#idle.pop() ?? new EngineWorker();
    try {
      signal?.throwIfAborted();
      return await job(worker);
    } finally {
      this.#idle.push(worker);
      this.#running -= 1;
      this.#admit();
      if (this.#running === 0) this.#retirement = setTimeout(() => this.#retire(), IDLE_MS);
    }
  }

  #admit(): void {
    while (this.#running < this.size && this.#waiting.length > 0) {
      this.#running += 1;
      this.#waiting.shift()?.();
    }
  }

  #retire(): void {
    for (const worker of this.#idle.splice(0)) worker.close();
  }
}

export const pool = new WorkerPool();
