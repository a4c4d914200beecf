import { computed, signal } from "@preact/signals";

const writes = signal(0);

/** True while a write to IndexedDB is under way. Unlike one to web storage, a reload does not wait for it. */
export const storing = computed(() => writes.value > 0);

export async function whileStoring<T>(write: Promise<T>): Promise<T> {
  writes.value = writes.peek() + 1;
  try {
    return await write;
  } finally {
    writes.value = writes.peek() - 1;
  }
}
