import { type InstanceSpec, specOf } from "../engine/spec";
import { loadExample } from "../examples/load";
import type { OpenInstance } from "./instance";

export const OPENING_EXAMPLE = "masts";

/** What a first visit opens: small enough to solve and sweep at once, yet greedy falls short on it and α matters. */
export async function exampleSpec(): Promise<InstanceSpec> {
  return specOf(await loadExample(OPENING_EXAMPLE));
}

/** Whether the instance is still the one that the page opened with. */
export function isUntouched({ spec: { source, edit } }: OpenInstance): boolean {
  return source.kind === "json" && source.example === OPENING_EXAMPLE && Object.keys(edit).length === 0;
}
