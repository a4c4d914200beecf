/** Awaits `work`, and calls `onOverdue` if it has not settled within `ms`. */
export async function withDeadline<T>(work: Promise<T>, ms: number, onOverdue: () => void): Promise<T> {
  const timer = setTimeout(onOverdue, ms);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}

/** Awaits `work`, but rejects as soon as `signal` is aborted. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal?.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    work.then(resolve, reject).finally(() => signal?.removeEventListener("abort", abort));
  });
}

/** Aborted as soon as one of these is. `AbortSignal.any` would need Safari 17.4. */
export function eitherSignal(...signals: AbortSignal[]): AbortSignal {
  const either = new AbortController();
  for (const signal of signals) {
    if (signal.aborted) either.abort(signal.reason);
    signal.addEventListener("abort", () => either.abort(signal.reason), { signal: either.signal });
  }
  return either.signal;
}
