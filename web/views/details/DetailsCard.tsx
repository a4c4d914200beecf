import { useLayoutEffect } from "preact/hooks";
import { latestCompared } from "../../state/compared";
import { instance } from "../../state/instance";
import { run } from "../../state/run";
import { viewState } from "../../state/view-state";
import { type Choice, Segmented } from "../../ui";
import { capitalised } from "../../ui/nouns";
import { telling } from "../solve/telling";
import { Alternatives } from "./Alternatives";
import { Demand } from "./Demand";
import { GainTable } from "./GainTable";
import { OwnPlan } from "./OwnPlan";
import { Sites } from "./Sites";
import { hasDemand } from "./tables";
import "./details.css";

const shown = viewState("solve.details", { tab: "chosen" });

export default function DetailsCard() {
  const [told, specKey, outcome] = [telling.value, instance.value?.spec.key, run.value?.answer?.outcome];
  const isServing = Boolean(told && hasDemand(told));
  const tabs: Choice<string>[] = [
    { value: "chosen", label: `Chosen ${told?.nouns.items}` },
    ...(isServing ? [{ value: "served", label: "Who is served" }] : []),
    { value: "own", label: "My plan" },
    { value: "alternatives", label: "Alternatives" },
  ];
  const tab = tabs.find(({ value }) => value === shown.value.tab) ?? tabs[0];
  useLayoutEffect(
    () => () => {
      latestCompared.value = undefined;
    },
    [tab.value],
  );
  if (!told || !specKey) return null;
  const asked = { told, specKey, outcome };
  const choose = (value: string) => {
    shown.value = { tab: value };
  };
  return (
    <section class="card details" aria-label="Details">
      <h2 class="visually-hidden">{tab.label}</h2>
      <Segmented label="Show" value={tab.value} options={tabs} onChange={choose} />
      {tab.value === "own" ? (
        <OwnPlan {...asked} />
      ) : tab.value === "alternatives" ? (
        <Alternatives {...asked} />
      ) : !outcome ? (
        <p class="muted">
          {capitalised(tab.value === "served" ? told.nouns.targets : told.nouns.items)} are listed here once a run has
          ended.
        </p>
      ) : tab.value === "served" ? (
        <Demand key={specKey} {...asked} outcome={outcome} />
      ) : isServing ? (
        <Sites key={specKey} {...asked} outcome={outcome} />
      ) : (
        <GainTable key={specKey} {...asked} outcome={outcome} />
      )}
    </section>
  );
}
