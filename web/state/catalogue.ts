import { batch, signal } from "@preact/signals";
import type { FamilyInfo, SolverInfo } from "#engine/single";
import { session } from "../engine/session";

/** The engine's registry, the default solver first. Both lists are filled before any instance opens. */
export const solvers = signal<SolverInfo[]>([]);
export const families = signal<FamilyInfo[]>([]);

export async function loadCatalogue(): Promise<void> {
  if (solvers.peek().length > 0) return;
  const catalogue = await session.core.catalogue();
  batch(() => {
    solvers.value = catalogue.solvers;
    families.value = catalogue.families;
  });
}

export function solverInfo(id: string): SolverInfo | undefined {
  return solvers.value.find((solver) => solver.id === id);
}
