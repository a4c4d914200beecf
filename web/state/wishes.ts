// A wish is a required or an excluded item. What it costs is the difference from the answer without any.
import { computed, effect, signal } from "@preact/signals";
import type { Outcome, Summary } from "#engine/single";
import { pool } from "../engine/pool";
import { solve } from "../engine/solve";
import { type InstanceSpec, withEdit } from "../engine/spec";
import { perform } from "./activity";
import { instance, openPrepared } from "./instance";
import { reporting } from "./notices";
import { answer, latestRun, startRun } from "./run";
import { engineSettings, settings } from "./settings";

export type Wish = "required" | "excluded" | "free";

export interface Unwished {
  question: string;
  outcome: Outcome;
}

/** The same for specs that differ in their wishes alone. */
function questionOf({ sourceKey, edit: { required: _required, excluded: _excluded, ...rest } }: InstanceSpec): string {
  return JSON.stringify([sourceKey, Object.entries(rest).sort(([a], [b]) => a.localeCompare(b))]);
}

export const hasWishes = ({ required, excluded }: Summary) => required.length + excluded.length > 0;

export const latestUnwished = signal<Unwished | undefined>(undefined);

/** The answer to the open question without its wishes, if one is known. */
export const unwished = computed(() =>
  instance.value && latestUnwished.value?.question === questionOf(instance.value.spec)
    ? latestUnwished.value
    : undefined,
);

effect(() => {
  const [open, outcome] = [instance.value, answer.value?.outcome];
  if (open && outcome && !hasWishes(open.summary)) latestUnwished.value = { question: questionOf(open.spec), outcome };
});

/** The set that the latest wish's search began from. The map shows it until that ends. */
export const revised = signal<{ specKey: string; items: number[] } | undefined>(undefined);

/** Changes the wishes, and solves again from the last answer. */
export async function wish(items: readonly number[], wanted: Wish): Promise<void> {
  const last = latestRun.peek()?.specKey === instance.peek()?.spec.key ? latestRun.peek()?.answer : undefined;
  const earlier = revised.peek()?.specKey === instance.peek()?.spec.key ? revised.peek()?.items : undefined;
  const start = last?.outcome.items ?? earlier ?? [];
  const touched = new Set(items);
  const prepare = () => {
    const open = instance.peek();
    if (!open) throw new Error("No instance is open yet.");
    const changed = (kind: "required" | "excluded") =>
      open.summary[kind].filter((item) => !touched.has(item)).concat(kind === wanted ? items : []);
    return withEdit(open.spec, { required: changed("required"), excluded: changed("excluded") });
  };
  const alongside = () => {
    revised.value = { specKey: instance.peek()?.spec.key ?? "", items: start };
    void startRun({ start });
  };
  await reporting("That wish cannot be met", () => openPrepared(prepare, { alongside }));
}

/** Solves the open question without its wishes, and leaves the answer as it is. */
export function priceWishes(): Promise<void> {
  return reporting("The wishes could not be priced", () =>
    perform("wishes", async ({ spec, summary }, signal) => {
      const free = withEdit(spec, { required: [], excluded: [] });
      const options = { timeLimit: settings.peek().timeLimit || undefined, signal, summary };
      const outcome = await pool.run((worker) => solve(worker, free, engineSettings(), options), signal);
      latestUnwished.value = { question: questionOf(spec), outcome };
    }),
  );
}
