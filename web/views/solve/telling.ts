import { computed } from "@preact/signals";
import { instance, nouns, terms } from "../../state/instance";
import type { Telling } from "./verdict";

export const telling = computed(
  (): Telling | undefined =>
    instance.value && { summary: instance.value.summary, nouns: nouns.value, terms: terms.value },
);
