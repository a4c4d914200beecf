// Ways for a test to decide a race, so that it goes the same on a machine of any speed.
import type { Page } from "@playwright/test";

/**
 * Runs in the page, before its scripts. The page gives up on a service worker, a thread pool or storage after some
 * seconds, and shows a confirmation for as long. Here no such timer falls due, unless a test installs `page.clock`.
 */
export function suspendDeadlines(): void {
  const start = setTimeout;
  const patient = (run: () => void, ms = 0, ...rest: []) => start(run, ms >= 2000 ? 1e9 : ms, ...rest);
  Object.assign(globalThis, { setTimeout: patient });
}

/** Keeps back the page's next call of a worker's `method`, as if the worker were slow to answer it. */
export async function withhold(page: Page, method: string) {
  const held = await page.evaluateHandle((wanted) => {
    const send = Worker.prototype.postMessage;
    const call = new Promise<{ pass(): void; needsInstance: boolean }>((withheld) => {
      Worker.prototype.postMessage = function (...message: [{ argumentList?: { value: unknown }[] }]) {
        const pass = () => Reflect.apply(send, this, message);
        const [instance, , called] = message[0].argumentList ?? [];
        if (called?.value !== wanted) return pass();
        Worker.prototype.postMessage = send;
        withheld({ pass, needsInstance: instance.value !== undefined });
      };
    });
    return { call };
  }, method);
  return {
    /** Waits for the call, and tells whether the worker would have to read an instance for it. */
    made: () => held.evaluate(async ({ call }) => (await call).needsInstance),
    release: () => held.evaluate(async ({ call }) => (await call).pass()),
  };
}
