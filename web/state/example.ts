import { type InstanceSpec, specOf } from "../engine/spec";
import { loadExample } from "../examples/load";

export const OPENING_EXAMPLE = "masts";

/** What a first visit opens: small enough to solve and sweep at once, yet greedy falls short on it and α matters. */
export async function exampleSpec(): Promise<InstanceSpec> {
  return specOf(await loadExample(OPENING_EXAMPLE));
}
