/** Awaits `work`, and calls `onOverdue` if it has not settled within `ms`. */
export async function withDeadline<T>(work: Promise<T>, ms: number, onOverdue: () => void): Promise<T> {
  const timer = setTimeout(onOverdue, ms);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
  }
}
