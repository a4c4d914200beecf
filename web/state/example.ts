import { type InstanceSpec, specOf } from "../engine/spec";
import { isOpeningExample, OPENING_EXAMPLE } from "../engine/starter";
import { loadExample } from "../examples/load";
import type { OpenInstance } from "./instance";

/** What a first visit opens: small enough to solve and sweep at once, yet greedy falls short on it and α matters. */
export async function exampleSpec(): Promise<InstanceSpec> {
  return specOf(await loadExample(OPENING_EXAMPLE));
}

/** Whether the instance is still the one that the page opened with. */
export function isUntouched({ spec }: OpenInstance): boolean {
  return isOpeningExample(spec);
}
