import type { Evaluation, Outcome } from "#engine/single";
import { busy } from "../../state/activity";
import { startRun } from "../../state/run";
import { viewState } from "../../state/view-state";
import { Button, NumberField } from "../../ui";
import { formatCount } from "../../ui/format";
import { itemsIn } from "../../ui/nouns";
import type { Telling } from "../solve/verdict";
import { type NamedPlan, PlanTable } from "./PlanTable";
import { amountInWords, shortfall } from "./words";

const MOST_PLANS = 100;
const MOST_NAMED = 30;

const wanted = viewState("solve.alternatives", { count: 5 });
const count = () => Math.min(MOST_PLANS, Math.max(2, Math.round(wanted.value.count)));

/** The names of a plan's items that pass the test. */
function namesOf({ items, labels }: Pick<Evaluation, "items" | "labels">, passes: (item: number) => boolean): string {
  const names = items.flatMap((item, place) => (passes(item) ? (labels?.[place] ?? String(item)) : []));
  return names.slice(0, MOST_NAMED).join(", ") + (names.length > MOST_NAMED ? ", …" : "");
}

export function sharedInWords(all: Evaluation[], { nouns }: Telling): string {
  if (all.length === 1) return "No other plan was found.";
  const sets = all.map(({ items }) => new Set(items));
  const isShared = (item: number) => sets.every((set) => set.has(item));
  const [shared, plans] = [all[0].items.filter(isShared).length, `${formatCount(all.length)} plans`];
  return shared === 0
    ? `No ${nouns.item} is in all ${plans}.`
    : `All ${plans} share ${itemsIn(shared, nouns)}: ${namesOf(all[0], isShared)}.`;
}

export function changesInWords(plan: NamedPlan["plan"], best: Evaluation, told: Telling): string {
  const [own, first] = [new Set(plan.items), new Set(best.items)];
  const [added, dropped] = [namesOf(plan, (item) => !first.has(item)), namesOf(best, (item) => !own.has(item))];
  if (!added && !dropped) return "The answer";
  const swap = added && dropped ? `${added} in place of ${dropped}` : added ? `With ${added}` : `Without ${dropped}`;
  const gap = shortfall(plan, best, told);
  return gap === undefined || gap < 0
    ? swap
    : `${swap}: ${gap > 0 ? `worse by ${amountInWords(gap, told)}` : "as good"}`;
}

export function Alternatives({ told, specKey, outcome }: { told: Telling; specKey: string; outcome?: Outcome }) {
  const found = outcome?.alternatives ?? [];
  const rows = found.map((plan, place): NamedPlan => {
    const name = `Plan ${place + 1}`;
    return { name, plan, shown: place > 0 ? { specKey, name, items: plan.items } : undefined };
  });
  const change = (next: number) => {
    wanted.value = { count: next };
  };
  return (
    <>
      <div class="details-setup">
        <NumberField label="Plans to list" value={count()} min={2} max={MOST_PLANS} integer onChange={change} />
        <Button disabled={busy.value} onClick={() => startRun({ alternatives: count(), start: outcome?.items })}>
          Find alternatives
        </Button>
      </div>
      <p role="status" class={found.length > 0 ? undefined : "muted"}>
        {found.length > 0
          ? sharedInWords(found, told)
          : "Which other plans are as good, or nearly, and what do they all have in common?"}
      </p>
      {found.length > 0 && (
        <PlanTable
          label="Table of the alternatives"
          {...{ rows, told }}
          extra={{ name: "Change", cell: ({ plan }) => changesInWords(plan, found[0], told) }}
        />
      )}
      {found.length > 0 && outcome?.status !== "optimal" && (
        <p class="muted small">The search ended before it proved these to be the best.</p>
      )}
    </>
  );
}
