const SLICE_MS = 20;
const LEAST_WORK = 1_000;
/** Bounds the overrun when a cheap phase is followed by a dear one. */
const MOST_WORK = 60_000_000;
const MOST_GROWTH = 1.5;

/** Sizes the work allowance so that a slice lasts about 20 ms, and adds up the time inside slices. */
export class Slicer {
  seconds = 0;
  #work: number;

  /** Small first slices draw a short search in detail; large ones time it with less overhead. */
  constructor(firstWork = LEAST_WORK) {
    this.#work = firstWork;
  }

  /** Runs one slice, aiming to end within `secondsLeft`. */
  run<T>(advance: (work: number) => T, secondsLeft = Number.POSITIVE_INFINITY): T {
    const started = performance.now();
    const result = advance(Math.round(this.#work));
    const elapsed = performance.now() - started;
    this.seconds += elapsed / 1000;
    const target = Math.min(SLICE_MS, Math.max(1, secondsLeft * 1000 - elapsed));
    const growth = Math.min(MOST_GROWTH, Math.max(0.25, target / elapsed));
    this.#work = Math.min(MOST_WORK, Math.max(LEAST_WORK, this.#work * growth));
    return result;
  }
}
