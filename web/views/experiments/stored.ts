import { createStore, get, set } from "idb-keyval";
import type { ExperimentOptions } from "#engine/single";
import type { Recorded } from "./experiments.calls";

const VERSION = 1;
/** A blocked database may never answer. */
const PATIENCE_MS = 2_000;

/** An experiment's runs as they outlive a reload. */
export interface Stored {
  options: ExperimentOptions;
  recorded: Recorded;
  /** The plan in words. The runs' numbers mean nothing in a release whose plan differs. */
  plan: string;
}

const store = () => createStore("submax-experiments", "runs");
let opened: ReturnType<typeof store> | undefined;

/** Blocked or full storage costs only the keeping. */
export async function keep(stored: Stored): Promise<void> {
  try {
    opened ??= store();
    await set(stored.options.experiment, { version: VERSION, ...stored }, opened);
  } catch {}
}

export async function kept(experiment: string): Promise<Stored | undefined> {
  try {
    opened ??= store();
    const reading = get<Stored & { version: number }>(experiment, opened);
    const silence = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
    const stored = await Promise.race([reading, silence]);
    return stored?.version === VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}
