import { expose, releaseProxy } from "comlink";
import * as starter from "#engine/starter";
import threadedUrl from "#engine/threads.wasm?url";
import { ProblemKeeper, type Wasm, type WorkerContext } from "./context";
import core from "./core";
import { type StartThread, startThreadsThrough } from "./pool-threads";
import { withSharedMemory } from "./shared-memory";
import type { InstanceSpec } from "./spec";

type Calls = Record<string, (...args: unknown[]) => unknown>;
type Callback = ((...args: unknown[]) => Promise<unknown>) & { [releaseProxy](): void };
export type Build = { module: WebAssembly.Module; isWhole: boolean } | { threads: number };

const loaders = import.meta.glob<{ default: (context: WorkerContext) => Calls }>("../**/*.calls.ts");
const modules = new Map<string, Calls | Promise<Calls>>();
let keeper: ProblemKeeper;
let context: WorkerContext;

async function instantiate(build: Build): Promise<{ wasm: Wasm; memory: WebAssembly.Memory }> {
  if ("module" in build) {
    const single = build.isWhole ? await import("#engine/single") : starter;
    const { memory } = await single.default({ module_or_path: build.module });
    return { wasm: single as Wasm, memory };
  }
  const threaded = await import("#engine/threads");
  const { memory } = await withSharedMemory((memory) => threaded.default({ module_or_path: threadedUrl, memory }));
  await threaded.initThreadPool(build.threads);
  return { wasm: threaded as unknown as Wasm, memory };
}

async function load(name: string): Promise<Calls> {
  const loader = Object.entries(loaders).find(([path]) => path.endsWith(`/${name}.calls.ts`));
  if (!loader) throw new Error(`There is no worker module named ${name}.`);
  return (await loader[1]()).default(context);
}

const api = {
  async start(build: Build, startThread?: StartThread): Promise<void> {
    if (startThread) startThreadsThrough(startThread);
    const { wasm, memory } = await instantiate(build);
    keeper = new ProblemKeeper(wasm);
    context = keeper.context(memory);
    modules.set("core", core(context, keeper) as unknown as Calls);
  },

  /** Runs one call of a module, on `spec` if that is given. */
  async call(spec: InstanceSpec | undefined, name: string, method: string, ...args: unknown[]) {
    // Callbacks travel on channels of their own: wait for them, so that none arrives after the result.
    const callbacks = new Map<Callback, Promise<unknown> | undefined>();
    const local = args.map((arg) => {
      if (typeof arg !== "function") return arg;
      const callback = arg as Callback;
      callbacks.set(callback, undefined);
      return (...values: unknown[]) => {
        const reply = callback(...values);
        callbacks.set(callback, reply);
        return reply;
      };
    });
    try {
      if (!modules.has(name)) modules.set(name, load(name));
      const calls = await modules.get(name);
      const call = calls?.[method];
      if (!call) throw new Error(`The worker module ${name} has no call named ${method}.`);
      if (spec) keeper.hold(spec);
      return await call.apply(calls, local);
    } finally {
      await Promise.allSettled(callbacks.values());
      for (const callback of callbacks.keys()) callback[releaseProxy]();
    }
  },
};

export type WorkerApi = typeof api;
expose(api);
