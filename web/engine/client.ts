import { proxy, type Remote, wrap } from "comlink";
import { compiledEngine, hasWholeEngine } from "./compiled";
import type core from "./core";
import { threadStarter } from "./pool-threads";
import type { InstanceSpec } from "./spec";
import { isBeyondStarter, mayUseStarter } from "./starter";
import type { WorkerApi } from "./worker";

/** A module's calls as the page sees them: the same, but asynchronous. */
export type CallsOf<Module extends (...args: never[]) => unknown> = {
  [Name in keyof ReturnType<Module>]: ReturnType<Module>[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** The worker died. It restarts, with its instance, on the next call. */
export class EngineCrash extends Error {
  constructor(cause: string) {
    super(`The engine crashed (${cause}) and was restarted. The instance is still open.`, { cause });
    this.name = "EngineCrash";
  }
}

/** After one of these (a trap, or no memory or stack left) the engine's memory cannot be trusted. */
const FATAL_ERRORS = new Set(["RuntimeError", "RangeError", "InternalError"]);

const RETAINED_BYTES = 400e6;

interface Connection {
  isWhole: boolean;
  /** Aborting ends the worker, and the threads of its pool. */
  life: AbortController;
  remote: Remote<WorkerApi>;
  started: Promise<void>;
  pending: Set<(reason: unknown) => void>;
}

/** One engine in a web worker: started on first use, and again after a crash or `close`. */
export class EngineWorker {
  readonly core = this.calls<typeof core>("core");
  /** The size of its thread pool; at 1 it runs the single-thread build. */
  readonly threads: number;
  #connection: Connection | undefined;
  #spec: InstanceSpec | undefined;

  constructor(threads = 1) {
    this.threads = threads;
  }

  /** Makes `spec` the problem of all later calls. */
  hold(spec: InstanceSpec | undefined): void {
    this.#spec = spec;
  }

  /** The calls of `<name>.calls.ts`. A function given as an argument becomes a callback. */
  calls<Module extends (...args: never[]) => unknown>(name: string): CallsOf<Module> {
    const method = (_: unknown, key: string | symbol) =>
      typeof key === "string" && key !== "then"
        ? (...args: unknown[]) => this.#call(name, key, args, this.#spec)
        : undefined;
    return new Proxy({}, { get: method }) as CallsOf<Module>;
  }

  /** Ends the worker at once and rejects the calls in flight. */
  close(reason: unknown = new DOMException("The work was cancelled.", "AbortError")): void {
    if (this.#connection) this.#end(this.#connection, reason);
  }

  /** Unlike other calls this does not have the worker read its instance, so it also tells that the worker has started. */
  heapBytes(): Promise<number> {
    return this.#call("core", "heapBytes", []) as Promise<number>;
  }

  /** Wasm memory never shrinks, so this ends an idle worker that has grown large, to give it back. */
  async shrink(): Promise<void> {
    if (this.#connection && (await this.heapBytes()) > RETAINED_BYTES) this.close();
  }

  #connect(needsWhole: boolean): Connection {
    const isWhole = needsWhole || this.threads > 1 || hasWholeEngine();
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const remote = wrap<WorkerApi>(worker);
    const life = new AbortController();
    life.signal.addEventListener("abort", () => worker.terminate());
    const fail = (reason: unknown) => this.#end(connection, reason);
    const onError = (event: ErrorEvent) => {
      event.preventDefault();
      fail(event.message ? new EngineCrash(event.message) : new Error("A worker did not load."));
    };
    const started =
      this.threads > 1
        ? remote.start({ threads: this.threads }, proxy(threadStarter(life.signal, onError)))
        : compiledEngine(isWhole).then((module) => remote.start({ module, isWhole }));
    const connection: Connection = { isWhole, life, remote, started, pending: new Set() };
    started.catch(fail);
    worker.addEventListener("error", onError);
    return connection;
  }

  #end(connection: Connection, reason: unknown): void {
    if (this.#connection === connection) this.#connection = undefined;
    connection.life.abort();
    for (const reject of connection.pending) reject(reason);
  }

  /** Sends a worker no more calls, and ends it once it has answered those in flight. */
  #retire(connection: Connection): void {
    if (this.#connection === connection) this.#connection = undefined;
    if (connection.pending.size === 0) connection.life.abort();
  }

  #call(name: string, method: string, args: unknown[], spec?: InstanceSpec, isRetry = false): Promise<unknown> {
    const sent = args.map((arg) => (typeof arg === "function" ? proxy(arg) : arg));
    return new Promise((resolve, reject) => {
      const beginsSearch = name === "core" && method === "begin";
      const subject = name === "core" && method === "examine" ? (args[0] as InstanceSpec) : spec;
      const needsWhole = isRetry || !mayUseStarter(name, subject) || (beginsSearch && hasWholeEngine());
      if (needsWhole && this.#connection?.isWhole === false) this.#retire(this.#connection);
      this.#connection ??= this.#connect(needsWhole);
      const connection = this.#connection;
      connection.pending.add(reject);
      connection.started
        .then(() => connection.remote.call(spec, name, method, ...sent))
        .then(resolve, (error: unknown) => {
          if (!connection.isWhole && isBeyondStarter(error)) return resolve(this.#call(name, method, args, spec, true));
          const fatal = error instanceof Error && FATAL_ERRORS.has(error.name);
          if (fatal) this.#end(connection, new EngineCrash(error.message));
          reject(error);
        })
        .finally(() => {
          connection.pending.delete(reject);
          if (this.#connection !== connection) this.#retire(connection);
        });
    });
  }
}
