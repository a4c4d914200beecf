import { useLayoutEffect } from "preact/hooks";
import type { Outcome } from "#engine/single";
import { type ComparedPlan, compared, latestCompared } from "../../state/compared";
import { reporting } from "../../state/notices";
import { viewState } from "../../state/view-state";
import { Button, Callout, Field } from "../../ui";
import { useAsked } from "../../ui/use-asked";
import type { Telling } from "../solve/verdict";
import { plans } from "./engine";
import { type NamedPlan, PlanTable } from "./PlanTable";
import { ownPlanInWords } from "./words";

const NAME = "My plan";

/** Names, one a line. `items` tells the instance that they were written for from one that was opened since. */
const written = viewState("solve.plan", { text: "", items: 0 });

export function ownPlanText({ summary }: Telling): string {
  return written.value.items === summary.items ? written.value.text : "";
}

export function OwnPlan({ told, specKey, outcome }: { told: Telling; specKey: string; outcome?: Outcome }) {
  const text = ownPlanText(told);
  const write = (next: string) => {
    written.value = { text: next, items: told.summary.items };
  };
  const list = (items: readonly number[]) =>
    reporting("The plan was not changed", async () => write((await plans.labelsOf(items)).join("\n")));
  const {
    value: own,
    fault,
    isStale,
  } = useAsked(`${specKey} ${text}`, () => (text.trim() ? plans.readPlan(text) : plans.evaluate([])));
  const items = own?.items ?? [];
  const toggle = (item: number) =>
    void list(items.includes(item) ? items.filter((other) => other !== item) : [...items, item]);
  const shown: ComparedPlan = { specKey, name: NAME, items, toggle };
  useLayoutEffect(() => {
    if (own && compared.peek()?.name === NAME) latestCompared.value = shown;
  }, [own]);
  const rows: NamedPlan[] = [
    ...(own ? [{ name: NAME, plan: own, shown }] : []),
    ...(outcome ? [{ name: "The answer", plan: outcome }] : []),
  ];
  return (
    <div class="details-own" aria-busy={isStale}>
      <div class="field">
        <Field label={`My ${told.nouns.items}, one name a line`} hint="Or show your plan, and click on the map.">
          <textarea rows={7} value={text} spellcheck={false} onInput={(event) => write(event.currentTarget.value)} />
        </Field>
        <Button disabled={!outcome} onClick={() => list(outcome?.items ?? [])}>
          Start from the answer
        </Button>
      </div>
      <div class="stack">
        {fault && <Callout tone="warning">{fault}</Callout>}
        <p role="status">
          {own && (text.trim() ? ownPlanInWords(own, outcome, told) : "Name a plan, to see it beside the answer.")}
        </p>
        {own && <PlanTable label="Table of my plan and the answer" {...{ rows, told }} />}
      </div>
    </div>
  );
}
