import { computed, signal } from "@preact/signals";
import { conform } from "./conform";

/** Every view's own state by key, as stored: a view need not be loaded for its state to be kept. */
export const viewStates = signal<Record<string, unknown>>({});

/**
 * State that is saved with the work, and carried by links to the view. `key` is the view's id, or
 * that with a suffix after a dot. Read and write `.value`, as with a signal.
 */
export function viewState<T extends object>(key: string, defaults: T): { value: T; peek(): T } {
  const stored = computed(() => viewStates.value[key]);
  const current = computed(() => conform(stored.value, defaults));
  return {
    get value() {
      return current.value;
    },
    set value(next: T) {
      viewStates.value = { ...viewStates.peek(), [key]: next };
    },
    peek: () => current.peek(),
  };
}

export function statesOfView(view: string): Record<string, unknown> {
  return Object.fromEntries(Object.entries(viewStates.peek()).filter(([key]) => key.split(".")[0] === view));
}
