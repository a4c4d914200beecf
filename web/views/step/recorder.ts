import type { Outcome, Settings, SolverInfo, TraceEvent } from "#engine/single";
import { EngineWorker } from "../../engine/client";
import type { InstanceSpec } from "../../engine/spec";
import { Replay } from "./replay";
import { Scale } from "./scale";
import type calls from "./trace.calls";

export const MOST_EVENTS = 100_000;
export const MOST_SECONDS = 5;

/** Which search to record. Switches that are left out are the solver's own. */
export interface Setup {
  solver: SolverInfo;
  alpha: number;
  switches: Record<string, boolean>;
}

/** A real search, as its trace tells it. */
export interface Recording extends Setup {
  replay: Replay;
  labels: ReadonlyMap<number, string>;
  scale: Scale;
  outcome: Outcome;
  /** The limit that ended the recording before the search did. */
  cut?: "events" | "memory" | "time";
}

/** All of the solver's switches, and none that it lacks: a link may come from another release. */
export function switchesOf({ solver, switches }: Setup): Record<string, boolean> {
  const isOn = (id: string, otherwise: boolean) => (typeof switches[id] === "boolean" ? switches[id] : otherwise);
  return Object.fromEntries(solver.switches.map((option) => [option.id, isOn(option.id, option.default)]));
}

/** A worker of its own, so that neither the open instance nor a running solve is disturbed. */
export class Recorder {
  readonly #worker = new EngineWorker();
  #queue: Promise<unknown> = Promise.resolve();
  #closed = false;

  /** Runs `job` on the instance, after all jobs asked for earlier. */
  run<T>(spec: InstanceSpec, job: (worker: EngineWorker) => Promise<T>): Promise<T> {
    const result = this.#queue.then(() => {
      if (this.#closed) throw new DOMException("The view was left.", "AbortError");
      this.#worker.hold(spec);
      return job(this.#worker);
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  record(spec: InstanceSpec, setup: Setup, signal?: AbortSignal): Promise<Recording> {
    const { solver, alpha } = setup;
    const switches = switchesOf(setup);
    const settings: Settings = { solver: solver.id, alpha, switches, trace: MOST_EVENTS };
    return this.run(spec, async (worker) => {
      signal?.throwIfAborted();
      const trace = worker.calls<typeof calls>("trace");
      await trace.begin(settings);
      const events: TraceEvent[] = [];
      let cut: Recording["cut"];
      for (let done = false; !done && !cut; ) {
        signal?.throwIfAborted();
        const batch = await trace.more();
        for (const event of batch.events) events.push(event);
        done = batch.done;
        if (batch.truncated) cut = events.length < MOST_EVENTS ? "memory" : "events";
        else if (!done && batch.seconds > MOST_SECONDS) cut = "time";
      }
      const { summary, ...ending } = await trace.end();
      return { solver, alpha, switches, replay: new Replay(events), scale: new Scale(summary), cut, ...ending };
    });
  }

  close(): void {
    this.#closed = true;
    this.#worker.close();
  }
}
