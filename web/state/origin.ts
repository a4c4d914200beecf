// The files that the open instance was imported from, so that they can be read again with other options.
import { computed, effect, signal } from "@preact/signals";
import type { ImportOptions } from "#engine/single";
import { exampleOf } from "../examples/list";
import { exampleFiles } from "../examples/load";
import { instance } from "./instance";
import { storedOrigin, storeOrigin } from "./stored-files";
import { whileStoring } from "./storing";

export interface Origin {
  /** An example's are fetched when they are needed. */
  files: File[] | { example: string };
  /** What the user set. */
  options: ImportOptions;
  /** The value in force of each option that applies. */
  inForce: ImportOptions;
  /** Those that the files can be read for. */
  objectives: string[];
  assumptions: { text: string; option?: string | null }[];
}

const FOR_POINTS = ["coverage", "decay", "p-median", "p-center"];

const latest = signal<{ sourceKey: string; origin: Origin } | undefined>(undefined);

export const origin = computed((): Origin | undefined => {
  const spec = instance.value?.spec;
  if (latest.value?.sourceKey === spec?.sourceKey) return latest.value?.origin;
  const example = spec && exampleOf(spec.source);
  const options = example && "files" in example.made && example.made.options;
  if (!options) return undefined;
  const objectives = options.kind === "points" ? FOR_POINTS : [];
  const named = { ...options, name: example.title };
  return { files: { example: example.id }, options: named, inForce: named, objectives, assumptions: [] };
});

/** Whether the files were read with this option, such as a column of costs. */
export function wasReadWith(key: string): boolean {
  return !["", "none"].includes(String(origin.value?.inForce[key] ?? ""));
}

export async function filesOf({ files }: Origin): Promise<File[]> {
  if (Array.isArray(files)) return files;
  return (await exampleFiles(files.example)).map(({ name, text }) => new File([text], name));
}

/** The work is kept without it too, so a failure to store it is no news. */
export function keepOrigin(sourceKey: string, made: Origin): void {
  latest.value = { sourceKey, origin: made };
  whileStoring(storeOrigin(sourceKey, made)).catch(() => undefined);
}

const importedKey = computed(() => {
  const spec = instance.value?.spec;
  return spec?.source.kind === "json" && !spec.source.example ? spec.sourceKey : undefined;
});

effect(() => {
  const sourceKey = importedKey.value;
  if (!sourceKey || latest.peek()?.sourceKey === sourceKey) return;
  const found = (stored: Origin | undefined) => {
    if (stored && importedKey.peek() === sourceKey) latest.value = { sourceKey, origin: stored };
  };
  whileStoring(storedOrigin<Origin>(sourceKey).then(found)).catch(() => undefined);
});
