// The thread pool's library starts workers from within a worker. In Firefox about one such start in twenty never
// loads its script, and reports nothing, so the page starts them on the library's behalf.

/** Starts a worker on the script at `url`, sends it `message`, and gives its first reply. */
export type StartThread = (url: string, message: unknown) => Promise<unknown>;

/** In the pool's own worker: replaces `Worker` with as much of one as the library uses. */
export function startThreadsThrough(startThread: StartThread): void {
  class PageWorker extends EventTarget {
    readonly #url: string;

    constructor(url: URL | string) {
      super();
      this.#url = String(url);
    }

    async postMessage(message: unknown): Promise<void> {
      this.dispatchEvent(new MessageEvent("message", { data: await startThread(this.#url, message) }));
    }
  }
  Object.assign(globalThis, { Worker: PageWorker });
}

/** In the page: starts threads that last until `ended` is aborted. */
export function threadStarter(ended: AbortSignal, onError: (event: ErrorEvent) => void): StartThread {
  return (url, message) =>
    new Promise((resolve) => {
      if (ended.aborted) return;
      const thread = new Worker(url, { type: "module" });
      ended.addEventListener("abort", () => thread.terminate());
      thread.addEventListener("error", onError);
      thread.addEventListener("message", ({ data }) => resolve(data), { once: true });
      thread.postMessage(message);
    });
}
