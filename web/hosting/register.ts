// The page's side of the service worker.
import type { Settled } from "./service-worker";

/** How long a first visit waits for the worker before it starts with one thread. */
const PATIENCE_MS = 3000;

/** Missing over plain HTTP; and where a browser blocks storage, merely asking for it can throw. */
function serviceWorkers(): ServiceWorkerContainer | undefined {
  try {
    return import.meta.env.PROD ? navigator.serviceWorker : undefined;
  } catch {
    return undefined;
  }
}

const workers = serviceWorkers();
const wasServedByWorker = Boolean(workers?.controller);
const takeover = () => new Promise((done) => workers?.addEventListener("controllerchange", done, { once: true }));
const firstTakeover = wasServedByWorker ? Promise.resolve() : takeover();
const registration = Promise.resolve(workers?.register("sw.js")).catch(() => undefined);

/** Resolves when a later release has taken over from the one that this page belongs to. */
export const updated = firstTakeover.then(takeover);

/**
 * Whether one reload would bring cross-origin isolation. A page that was itself reloaded, or that the worker already
 * served, never asks for another, so no loop can form; and this needs no storage.
 */
export async function reloadWouldIsolate() {
  const [visit] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const isFramed = window.top !== window;
  if (window.crossOriginIsolated !== false || isFramed || visit?.type === "reload" || wasServedByWorker) return false;
  const isTakenOver = registration.then((it) => it !== undefined && firstTakeover.then(() => true));
  return Promise.race([isTakenOver, new Promise<boolean>((done) => setTimeout(done, PATIENCE_MS, false))]);
}

/** Has the worker store the whole site, and tells whether it now works offline. */
export async function storeSite() {
  if (!workers || !(await registration)) return false;
  const { active } = await workers.ready;
  const { port1, port2 } = new MessageChannel();
  active?.postMessage({ script: import.meta.url } satisfies Settled, [port2]);
  return new Promise<boolean>((done) => {
    port1.onmessage = ({ data }) => done(data);
  });
}

/** A browser looks for a new release only when it navigates, and a tab may stay open for days. */
export async function lookForUpdate() {
  await (await registration)?.update().catch(() => undefined);
}
