import { createStore, get, set } from "idb-keyval";
import type { ExperimentOptions } from "#engine/single";
import { whileStoring } from "../../state/storing";
import type { Recorded } from "./experiments.calls";

const VERSION = 1;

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
    await whileStoring(set(stored.options.experiment, { version: VERSION, ...stored }, opened));
  } catch {}
}

/** A blocked database may never answer, so nothing may wait on this. */
export async function kept(experiment: string): Promise<Stored | undefined> {
  try {
    opened ??= store();
    const stored = await get<Stored & { version: number }>(experiment, opened);
    return stored?.version === VERSION ? stored : undefined;
  } catch {
    return undefined;
  }
}
