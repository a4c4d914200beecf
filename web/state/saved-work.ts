import { computed, effect, signal } from "@preact/signals";
import type { Edit, Recipe } from "#engine/single";
import type { Figures } from "../engine/figures";
import type { InstanceSpec } from "../engine/spec";
import { loadExample } from "../examples/load";
import { isRecord } from "./conform";
import { instance, instanceSettled } from "./instance";
import { latestRun, type Run, run } from "./run";
import { restoreSettings, settings } from "./settings";
import { storedFile, storeFile } from "./stored-files";
import { whileStoring } from "./storing";
import { latestSweep, type Sweep, sweep } from "./sweep";
import { viewStates } from "./view-state";
import { readStored, writeStored } from "./web-storage";
import { latestUnwished, type Unwished, unwished } from "./wishes";

/** Small enough to write at once, in web storage. An instance file waits in IndexedDB under `sourceKey`. */
export interface SavedWork {
  key: string;
  sourceKey: string;
  recipe?: Recipe;
  fileName?: string;
  example?: string;
  edit: Edit;
  settings: unknown;
  views: Record<string, unknown>;
  results?: { run?: Run; sweep?: Sweep; unwished?: Unwished };
}

/** The version is part of the key, so that a later format need not overwrite this one. */
const KEY = "submax.work.1";
const SAVE_DELAY_MS = 300;

/** False while the work would not survive a reload. */
export const workIsKept = signal(true);

/** This tab's own work, or else that of the tab that saved last. */
export function readSavedWork(): SavedWork | undefined {
  try {
    const work = JSON.parse(readStored("sessionStorage", KEY) ?? readStored("localStorage", KEY) ?? "null");
    return isRecord(work) && isRecord(work.edit) && isRecord(work.views) ? (work as unknown as SavedWork) : undefined;
  } catch {
    return undefined;
  }
}

export async function savedSpec({ key, sourceKey, recipe, fileName, example, edit }: SavedWork): Promise<InstanceSpec> {
  if (recipe) return { key, sourceKey, edit, source: { kind: "recipe", recipe } };
  const json = await storedFile(sourceKey);
  if (!json && example) return { key, sourceKey, edit, source: await loadExample(example) };
  if (!json) throw new Error(`The browser no longer holds ${fileName ?? "its instance"}. Open the file again.`);
  return { key, sourceKey, edit, source: { kind: "json", json, fileName, example } };
}

export function restoreChoices(work: SavedWork): void {
  restoreSettings(work.settings);
  viewStates.value = work.views;
}

/** Work that was saved before results had a bound in distance gets its distances from the instance's offset. */
function withDistances<T extends Figures>(figures: T): T {
  const { value, upperBound, totalDistance, distanceLowerBound } = figures;
  const { distanceOffset: offset, planning } = instance.peek()?.summary ?? {};
  if (offset == null || planning || upperBound == null || distanceLowerBound != null) return figures;
  const total = totalDistance ?? (value > 0 ? offset - value : undefined);
  return { ...figures, totalDistance: total, distanceLowerBound: Math.max(0, offset - upperBound) };
}

export function restoreResults(work: SavedWork): void {
  const { run: savedRun, sweep: savedSweep, unwished: savedUnwished } = work.results ?? {};
  if (savedUnwished?.outcome) latestUnwished.value = savedUnwished;
  if (savedRun?.answer?.outcome && Array.isArray(savedRun.history)) {
    const answer = { outcome: withDistances(savedRun.answer.outcome) };
    latestRun.value = { ...savedRun, answer, history: savedRun.history.map(withDistances) };
  }
  if (Array.isArray(savedSweep?.rows)) latestSweep.value = { ...savedSweep, rows: savedSweep.rows.map(withDistances) };
}

const endedRun = computed(() => (run.value?.answer ? run.value : undefined));

const work = computed((): SavedWork | undefined => {
  if (!instance.value) return undefined;
  const { key, sourceKey, source, edit } = instance.value.spec;
  return {
    key,
    sourceKey,
    ...(source.kind === "recipe" ? { recipe: source.recipe } : { fileName: source.fileName, example: source.example }),
    edit,
    settings: settings.value,
    views: viewStates.value,
    results: { run: endedRun.value, sweep: sweep.value, unwished: unwished.value },
  };
});

let file: { sourceKey: string; stored: Promise<boolean> } | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function fileStored({ sourceKey, source }: InstanceSpec): Promise<boolean> {
  if (source.kind === "recipe") return Promise.resolve(true);
  if (file?.sourceKey !== sourceKey) {
    const stored = whileStoring(storeFile(sourceKey, source.json)).then(
      () => true,
      () => false,
    );
    file = { sourceKey, stored };
  }
  return file.stored;
}

function write(current: SavedWork): boolean {
  const whole = JSON.stringify(current);
  const written = (["sessionStorage", "localStorage"] as const).map(
    // Results can be computed again, so they are the first to go when space runs out.
    (area) => writeStored(area, KEY, whole) || writeStored(area, KEY, JSON.stringify({ ...current, results: {} })),
  );
  return written.includes(true);
}

async function save(): Promise<boolean> {
  clearTimeout(timer);
  timer = undefined;
  const [current, open] = [work.peek(), instance.peek()];
  if (!current || !open) return false;
  const kept = write(current) && (await fileStored(open.spec));
  workIsKept.value = kept;
  return kept;
}

/** Stores the work now, and tells whether it would survive a reload. */
export async function flushWork(): Promise<boolean> {
  await instanceSettled();
  return save();
}

/** Saves soon after each change, and when the page is left with a change unsaved. */
export function keepSaving(): void {
  effect(() => {
    if (instance.value) void fileStored(instance.value.spec);
  });
  effect(() => {
    if (work.value) timer ??= setTimeout(save, SAVE_DELAY_MS);
  });
  const saveIfChanged = () => timer !== undefined && void save();
  addEventListener("pagehide", saveIfChanged);
  document.addEventListener("visibilitychange", saveIfChanged);
}
