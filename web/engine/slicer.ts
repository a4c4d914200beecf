const SLICE_MS = 20;
const FIRST_WORK = 1_000;
/** About a millisecond. Slices grow to this however long they take: the cost may be in reporting, not in the work. */
export const STEADY_WORK = 1_000_000;
/** Bounds the overrun when a cheap phase is followed by a dear one. */
const MOST_WORK = 60_000_000;

/** A browser optimises a function only once it has run for a while, and until then it is up to three times slower. */
export const WARM_UP_SECONDS = 0.1;

/** Sizes the work allowance so that a slice lasts about 20 ms, and adds up the time inside slices. */
export class Slicer {
  seconds = 0;
  #work: number;

  /** Small first slices draw a short search in detail; large ones time it with less overhead. */
  constructor(firstWork = FIRST_WORK) {
    this.#work = firstWork;
  }

  /** Runs one slice, and sizes the next to end within what is then left of `secondsLeft`. */
  run<T>(advance: (work: number) => T, secondsLeft = Number.POSITIVE_INFINITY): T {
    const started = performance.now();
    const result = advance(Math.round(this.#work));
    const elapsed = performance.now() - started;
    this.seconds += elapsed / 1000;
    const target = Math.min(SLICE_MS, Math.max(1, secondsLeft * 1000 - elapsed));
    const fitted = this.#work * Math.min(1.5, Math.max(0.25, target / elapsed));
    this.#work = this.#work < STEADY_WORK ? this.#work * 1.15 : Math.min(MOST_WORK, Math.max(STEADY_WORK, fitted));
    return result;
  }
}
