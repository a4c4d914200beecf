import { batch, computed, signal } from "@preact/signals";
import type { Edit, Recipe, Summary } from "#engine/single";
import { unlessAborted } from "../engine/deadline";
import { session } from "../engine/session";
import { type InstanceSpec, specOf, withEdit } from "../engine/spec";
import { exampleOf } from "../examples/list";
import { ABSTRACT } from "../ui/nouns";
import { termsOf } from "../ui/terms";
import { loadCatalogue } from "./catalogue";
import { dismiss } from "./notices";

export interface OpenInstance {
  spec: InstanceSpec;
  summary: Summary;
  /** Why a solver does not apply, by its id. */
  refusals: Record<string, string | undefined>;
}

export const instance = signal<OpenInstance | undefined>(undefined);

/** What the open instance's items and targets are called. */
export const nouns = computed(() => {
  const open = instance.value;
  return open ? { ...open.summary.nouns, ...exampleOf(open.spec.source)?.nouns } : ABSTRACT;
});

/** How its figures are told. */
export const terms = computed(() => termsOf(instance.value?.summary, nouns.value));

const waiting = signal(0);
let queue: Promise<unknown> = Promise.resolve();

/** True while an instance is being opened or edited. */
export const opening = computed(() => waiting.value > 0);

/** Resolves once every change asked for so far has been made or refused. */
export async function instanceSettled(): Promise<void> {
  while (opening.peek()) await queue;
}

export function nameOf({ spec, summary }: OpenInstance): string {
  return summary.name || (spec.source.kind === "json" && spec.source.fileName) || "Untitled instance";
}

interface OpenOptions {
  /** Runs in the same update as the change. */
  alongside?(): void;
  /** Calls the change off, up to the moment that it is made. */
  signal?: AbortSignal;
}

/**
 * Opens the spec that `prepare` gives, if any, after all changes asked for earlier. If either step throws,
 * so does this, and the open instance stays.
 */
export function openPrepared(
  prepare: () => InstanceSpec | Promise<InstanceSpec | undefined>,
  { alongside, signal }: OpenOptions = {},
): Promise<void> {
  waiting.value = waiting.peek() + 1;
  const change = queue
    .then(async () => {
      const [spec] = await unlessAborted(Promise.all([prepare(), loadCatalogue()]), signal);
      if (!spec) return;
      const examined = await unlessAborted(session.core.examine(spec), signal);
      session.hold(spec);
      batch(() => {
        dismiss(({ tone }) => tone === "error");
        instance.value = { spec, ...examined };
        alongside?.();
      });
    })
    .finally(() => {
      waiting.value = waiting.peek() - 1;
    });
  queue = change.catch(() => undefined);
  return change;
}

export function openSpec(spec: InstanceSpec, signal?: AbortSignal): Promise<void> {
  return openPrepared(() => spec, { signal });
}

export function openRecipe(recipe: Recipe, signal?: AbortSignal): Promise<void> {
  return openSpec(specOf({ kind: "recipe", recipe }), signal);
}

export async function jsonSpec(content: string | Blob, fileName?: string): Promise<InstanceSpec> {
  if (content instanceof File) await session.core.checkSize(content.name, content.size);
  // A File is only a path: it turns unreadable once the file on disk is changed.
  const bytes = content instanceof File ? await content.arrayBuffer() : content;
  return specOf({ kind: "json", json: new Blob([bytes]), fileName });
}

export function openJson(content: string | Blob, { fileName }: { fileName?: string } = {}): Promise<void> {
  return openPrepared(() => jsonSpec(content, fileName));
}

export function editInstance(edit: Edit): Promise<void> {
  return openPrepared(() => {
    const open = instance.peek();
    if (!open) throw new Error("No instance is open yet.");
    return withEdit(open.spec, edit);
  });
}
