import { type InstanceSpec, specOf } from "../engine/spec";

/** What a first visit opens: small enough to solve and sweep at once, hard enough for α to matter. */
export async function exampleSpec(): Promise<InstanceSpec> {
  return specOf({ kind: "recipe", recipe: { family: "easy-cov", seed: 1, items: 30, targets: 120 } });
}
