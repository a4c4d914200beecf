import { computed } from "@preact/signals";
import { Slot } from "../../app/Lazy";
import { activity } from "../../state/activity";
import { compared } from "../../state/compared";
import { isUntouched } from "../../state/example";
import { instance } from "../../state/instance";
import { hrefOf } from "../../state/route";
import { run } from "../../state/run";
import { revised } from "../../state/wishes";
import { AnswerCard } from "./AnswerCard";
import { MethodCard } from "./MethodCard";
import { ProblemCard } from "./ProblemCard";
import { SweepCard } from "./SweepCard";
import { WhenSeen } from "./WhenSeen";
import "./solve.css";

const NOTHING_CHOSEN: number[] = [];

const drawnItems = computed(() => {
  const isRevising = activity.value === "run" && revised.value?.specKey === instance.value?.spec.key;
  return (
    compared.value?.items ??
    run.value?.answer?.outcome.items ??
    (isRevising ? revised.value?.items : undefined) ??
    NOTHING_CHOSEN
  );
});

export default function SolveView() {
  const open = instance.value;
  return (
    <>
      <div class="solve-layout">
        <div class="solve-intro">
          <h1>Choose the best set, and prove it</h1>
          <p class="muted small">
            The sites, sensors or sentences that do most. <a href={hrefOf("help")}>Help</a>
          </p>
        </div>
        <AnswerCard>
          {open && (
            <div class="solve-picture" key={open.spec.sourceKey}>
              <Slot name="picture" props={{ items: drawnItems.value }} />
            </div>
          )}
        </AnswerCard>
        <div class="solve-setup">
          <ProblemCard />
          <MethodCard />
        </div>
        {open && (
          // A first visit fetches the tables, and the engine that fills them, only if it looks at them.
          <WhenSeen class="solve-details" atOnce={!isUntouched(open)}>
            <Slot name="details" props={{}} />
          </WhenSeen>
        )}
      </div>
      {open && (
        <>
          <SweepCard />
          <Slot name="charts" props={{}} />
        </>
      )}
    </>
  );
}
