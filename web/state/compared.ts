import { computed, signal } from "@preact/signals";
import { activity } from "./activity";
import { instance } from "./instance";

/** A plan that the picture shows in place of the answer. */
export interface ComparedPlan {
  specKey: string;
  name: string;
  items: number[];
  /** If given, a click on the map adds an item to this plan, or takes it out. */
  toggle?(item: number): void;
}

export const latestCompared = signal<ComparedPlan | undefined>(undefined);

export const compared = computed(() =>
  activity.value !== "run" && latestCompared.value?.specKey === instance.value?.spec.key
    ? latestCompared.value
    : undefined,
);
