// The whole engine is too large to fetch before the first result, which a smaller one gives; see crate/src/starter.rs.
import type { InstanceSpec } from "./spec";

export const OPENING_EXAMPLE = "masts";

/** The worker modules that the first result needs. Any of their calls can be made again on a new worker. */
const STARTER_MODULES = new Set(["core", "pictures"]);

export function isOpeningExample({ source, edit }: InstanceSpec): boolean {
  return source.kind === "json" && source.example === OPENING_EXAMPLE && Object.keys(edit).length === 0;
}

/** Whether a module's call on this instance is worth trying on the starter. */
export function mayUseStarter(module: string, spec: InstanceSpec | undefined): boolean {
  return !import.meta.env.DEV && STARTER_MODULES.has(module) && (!spec || isOpeningExample(spec));
}

/** The error of a call that the starter lacks, and the one that it throws for code that was left out. */
export function isBeyondStarter(error: unknown): boolean {
  // From a worker, an error keeps its name but not its class.
  return error instanceof Error && error.name === "TypeError";
}
