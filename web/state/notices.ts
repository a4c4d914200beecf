import { signal } from "@preact/signals";
import type { Tone } from "../ui/layout";

export interface Notice {
  tone: Tone;
  title: string;
  detail?: string;
  action?: { label: string; run(): void };
}

const MOST_SHOWN = 3;

export const notices = signal<Notice[]>([]);

/** Shows a message above the view until it is dismissed. It replaces one with the same title. */
export function notify(notice: Notice): void {
  const others = notices.peek().filter(({ title }) => title !== notice.title);
  notices.value = [...others, notice].slice(-MOST_SHOWN);
}

export function dismiss(matches: (notice: Notice) => boolean): void {
  notices.value = notices.peek().filter((notice) => !matches(notice));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function wasCancelled(error: unknown): boolean {
  return error instanceof DOMException && error.name === "AbortError";
}

/** Runs `action`. If it fails, shows why under `title` and gives `undefined`. */
export async function reporting<T>(title: string, action: () => T | Promise<T>): Promise<T | undefined> {
  try {
    return await action();
  } catch (error) {
    if (!wasCancelled(error)) notify({ tone: "error", title, detail: messageOf(error) });
    return undefined;
  }
}
