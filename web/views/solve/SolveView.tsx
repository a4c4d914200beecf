import { computed } from "@preact/signals";
import { Slot } from "../../app/Lazy";
import { instance } from "../../state/instance";
import { run } from "../../state/run";
import { ViewHeader } from "../../ui";
import { AnswerCard } from "./AnswerCard";
import { ChosenItems } from "./ChosenItems";
import { MethodCard } from "./MethodCard";
import { ProblemCard } from "./ProblemCard";
import { SweepCard } from "./SweepCard";
import "./solve.css";

const NOTHING_CHOSEN: number[] = [];

const shownAnswer = computed(() => run.value?.answer);

export default function SolveView() {
  const answer = shownAnswer.value;
  return (
    <>
      <ViewHeader
        title="Choose the best set, and prove it"
        lead={
          <>
            Pick the most valuable set of items that fits a budget, when each item adds less the more you already have.{" "}
            <strong>α</strong> is the share of the best possible value that you want guaranteed: 1 proves the optimum,
            and a little less is often far quicker.
          </>
        }
      />
      <div class="solve-layout">
        <div class="solve-setup">
          <ProblemCard />
          <MethodCard />
        </div>
        <AnswerCard />
        {instance.value && (
          <>
            <div class="solve-picture" key={instance.value.spec.sourceKey}>
              <Slot name="picture" props={{ items: answer?.outcome.items ?? NOTHING_CHOSEN }} />
            </div>
            <ChosenItems answer={answer} />
          </>
        )}
      </div>
      {instance.value && (
        <>
          <SweepCard />
          <Slot name="charts" props={{}} />
        </>
      )}
    </>
  );
}
