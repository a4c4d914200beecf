import { computed, effect, signal } from "@preact/signals";
import { unlessAborted } from "../engine/deadline";
import { instance, instanceSettled, type OpenInstance } from "./instance";

interface Activity {
  kind: "run" | "sweep" | "budget" | "wishes" | "experiment";
  controller: AbortController;
  /** The instance that it works on, once it has begun. */
  specKey?: string;
}

/** Redrawing more often would only take processor time from the searches. */
export const REDRAW_MS = 100;

/** One run or sweep at a time: a second would distort the times of both. */
const current = signal<Activity | undefined>(undefined);
const stopped = signal<Activity | undefined>(undefined);
let last: Promise<unknown> = Promise.resolve();

export const activity = computed(() => current.value?.kind);
export const busy = computed(() => current.value !== undefined);

export const stopping = computed(() => current.value !== undefined && current.value === stopped.value);

export function stop(): void {
  stopped.value = current.peek();
  current.peek()?.controller.abort();
}

effect(() => {
  const key = instance.value?.spec.key;
  const begunOn = current.peek()?.specKey;
  if (begunOn !== undefined && begunOn !== key) stop();
});

/** Stops what is running, waits for it and for the instance, then does `work` on that instance. */
export function perform(
  kind: Activity["kind"],
  work: (open: OpenInstance, signal: AbortSignal) => Promise<void>,
): Promise<void> {
  stop();
  const mine: Activity = { kind, controller: new AbortController() };
  current.value = mine;
  const done = last
    .then(async () => {
      await unlessAborted(instanceSettled(), mine.controller.signal).catch(() => undefined);
      const open = instance.peek();
      if (!open || mine.controller.signal.aborted) return;
      mine.specKey = open.spec.key;
      await work(open, mine.controller.signal);
    })
    .finally(() => {
      if (current.peek() === mine) current.value = undefined;
    });
  last = done.catch(() => undefined);
  return done;
}
