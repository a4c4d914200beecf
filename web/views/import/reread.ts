import type { ImportOptions } from "#engine/single";
import { EngineWorker } from "../../engine/client";
import { freshKey, withEdit } from "../../engine/spec";
import { importInput } from "../../state/files";
import { instance, openPrepared } from "../../state/instance";
import { filesOf, keepOrigin, origin } from "../../state/origin";
import { hasWishes } from "../../state/wishes";
import { goalOf, OBJECTIVE_OF } from "./goals";
import type calls from "./import.calls";

/** The files of the open instance, and the options that read them as it stands now, with its edits. */
async function asItStands() {
  const [open, from] = [instance.peek(), origin.peek()];
  if (!open || !from) throw new Error("The files of this instance are no longer at hand. Open them again.");
  const { spec, summary } = open;
  const { planning, limit, budget, items } = summary;
  const goal = goalOf(summary);
  const isEdited = spec.edit.constraints !== undefined || spec.edit.budget !== undefined;
  const given: ImportOptions = {
    ...from.options,
    // So that a plain number goes on meaning what it did.
    units: from.inForce.units,
    radius: summary.radius ?? from.options.radius,
    limit: limit != null && (limit < items || goal !== "fewest") ? limit : undefined,
    budget: goal === "fewest" ? (isEdited ? undefined : from.options.budget) : (budget ?? undefined),
    cover: planning?.cover ?? undefined,
    times: planning?.times ?? undefined,
    ...(goal && from.objectives.includes(OBJECTIVE_OF[goal]) && { objective: OBJECTIVE_OF[goal] }),
  };
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined && value !== ""));
  return { open, files: await filesOf(from), options };
}

/** Reads the files again with changed options. The items stay the same, so what the user has said of them stays too. */
export function reread(change: (options: ImportOptions) => ImportOptions): Promise<void> {
  let keep: (() => void) | undefined;
  const prepare = async () => {
    const { open, files, options: before } = await asItStands();
    const options = change(before);
    const worker = new EngineWorker();
    try {
      const taken = await worker.calls<typeof calls>("import").take({ key: freshKey(), files }, options);
      if ("fault" in taken) throw new Error(`${taken.fault.place}: ${taken.fault.cause}`);
      keep = () => keepOrigin(taken.spec.sourceKey, taken.origin);
      const { required, excluded } = open.summary;
      const { constraints, budget, limit, planning } = open.spec.edit;
      const existing = planning && { planning: { ...taken.planning, existing: planning.existing } };
      const limits = constraints?.length ? { constraints, budget, limit } : {};
      return withEdit(taken.spec, { ...limits, ...existing, ...(hasWishes(open.summary) && { required, excluded }) });
    } finally {
      worker.close();
    }
  };
  return openPrepared(prepare, { alongside: () => keep?.() });
}

/** Opens the import dialog on the same files. */
export async function reviewImport(): Promise<void> {
  const { files, options } = await asItStands();
  importInput.value = { files, options };
}
