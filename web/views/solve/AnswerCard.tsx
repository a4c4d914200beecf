import type { ComponentChildren } from "preact";
import type { Outcome } from "#engine/single";
import { Slot } from "../../app/Lazy";
import { activity, stopping } from "../../state/activity";
import { instance, opening, terms } from "../../state/instance";
import { hrefOf } from "../../state/route";
import { paused, type Run, run, wantsPause } from "../../state/run";
import { activeSolver, changeSettings, holdsAlpha, settings } from "../../state/settings";
import { hasWishes } from "../../state/wishes";
import { AlphaField, Callout, ProgressBar, ProofBar, type Stat, Stats } from "../../ui";
import {
  formatBound,
  formatBytes,
  formatCount,
  formatMany,
  formatPercent,
  formatSeconds,
  formatShort,
  plural,
} from "../../ui/format";
import { BoundsChart } from "./BoundsChart";
import { RunControls } from "./RunControls";
import { telling } from "./telling";
import { type Verdict, verdictOf } from "./verdict";

function describe(shown: Run | undefined): Verdict {
  if (opening.value) return { headline: "Opening…", sentence: "Reading and checking the instance." };
  if (shown?.answer && telling.value) return verdictOf(shown.answer.outcome, telling.value, shown.stoppedBy);
  if (activity.value !== "run") {
    if (shown?.stoppedBy) return { headline: "Stopped", sentence: "The search had not begun, so there is no answer." };
    return { headline: "Ready", sentence: "Solve finds the best choice, and proves how good it is." };
  }
  if (stopping.value) return { headline: "Stopping…", sentence: "Collecting the best answer and its bound." };
  if (paused.value)
    return { headline: "Paused", sentence: "The clock stands still, and the bound below already holds." };
  if (wantsPause.value) return { headline: "Pausing…", sentence: "Collecting the latest figures." };
  return shown?.progress?.preparing == null
    ? { headline: "Searching…", sentence: "The optimum lies between the two figures, and the search closes the gap." }
    : { headline: "Preparing…", sentence: "Building the tables that the search reads." };
}

function methodOf({ solver, alpha, switched }: Run): string {
  return [solver, switched && "switches changed", alpha < 1 && `α = ${alpha}`].filter(Boolean).join(", ");
}

function statsOf(shown: Run | undefined): Stat[] {
  const figures = shown?.answer?.outcome ?? shown?.progress;
  const open = shown?.progress && (
    <>
      {formatCount(shown.progress.openNodes)} <small>({formatBytes(shown.progress.memoryBytes)})</small>
    </>
  );
  return [
    {
      label: "Proven",
      value: formatPercent(figures && terms.value.share(figures)),
      hint: "The smaller of answer and bound, as a share of the larger",
    },
    { label: "Time", value: formatSeconds(shown?.seconds), hint: "Time inside the solver" },
    {
      label: "Nodes",
      value: formatMany(figures?.nodes),
      hint: "Partial plans looked into: pushed on the heap, or visited depth-first",
    },
    {
      label: "Evaluations",
      value: formatMany(figures?.evaluations),
      hint: "How often the gain of one more item was worked out",
    },
    { label: "Heap size", value: open ?? "–", hint: "Open nodes on the heap or stack, and the memory they take" },
    { label: "Ran on", value: shown ? plural(shown.threads, "thread") : "–" },
  ];
}

/** The named bounds are on the value, which in a question of distance or cost is no figure of the user's. */
function extrasOf({ totalDistance, bounds = [] }: Outcome): Stat[] {
  if (terms.value.figure === "value") {
    return bounds.map(({ name, value }) => ({ label: `Bound: ${name}`, value: formatBound(value) }));
  }
  const total = `${formatShort(totalDistance)} ${instance.value?.summary.distanceUnits ?? ""}`.trim();
  return totalDistance == null
    ? []
    : [{ label: "Total distance", value: total, hint: "Each distance times its weight" }];
}

function alphaHint(alpha: number): string | undefined {
  const solver = activeSolver.value;
  if (solver?.exact === false) return "A heuristic makes one attempt, and takes no α.";
  if (!terms.value.isLeast || alpha === 0 || alpha === 1) return undefined;
  return holdsAlpha(solver?.id)
    ? `End once it is proven that no plan is below ${formatPercent(alpha)} of the answer's ${terms.value.word}.`
    : "This method's α is of the distance saved against the longest one, and proves far less of the distance itself.";
}

function Alpha() {
  const { alpha } = settings.value;
  const disabled = activeSolver.value?.exact === false;
  return (
    <AlphaField
      value={alpha}
      disabled={disabled}
      hint={alphaHint(alpha)}
      onChange={(value) => changeSettings({ alpha: value })}
    />
  );
}

/** The answer in a sentence, then its picture, with the proof and the search's figures beside that. */
export function AnswerCard({ children: picture }: { children: ComponentChildren }) {
  // The last answer stays until a new run has something to show, so that short runs do not flicker.
  const shown = run.value;
  const { headline, sentence } = describe(activity.value === "run" && shown?.answer ? undefined : shown);
  const outcome = shown?.answer?.outcome;
  const figures = outcome ?? shown?.progress;
  const preparing = shown?.answer ? undefined : shown?.progress?.preparing;
  const status = opening.value || activity.value === "run" ? undefined : outcome?.status;
  const summary = instance.value?.summary;
  const extras = outcome ? extrasOf(outcome) : [];
  return (
    <section class="card solve-answer" aria-label="Answer">
      <RunControls />
      <div class="solve-verdict" role="status" data-status={status}>
        <p>{sentence}</p>{" "}
        <div class="row">
          <h2>{headline}</h2>
          {shown && <span class="badge">{methodOf(shown)}</span>}
        </div>
      </div>
      <div class="solve-outcome">
        {picture}
        <div class="solve-proof">
          {summary && (hasWishes(summary) || Boolean(summary.planning?.existing?.length)) && (
            <Slot name="remarks" props={{}} />
          )}
          <Alpha />
          {preparing != null && <ProgressBar label="Preparing" value={preparing} />}
          <ProofBar figures={figures} terms={terms.value} alpha={shown && holdsAlpha(shown.solver) ? shown.alpha : 1} />
          <BoundsChart history={shown?.history ?? []} terms={terms.value} />
          <div class="solve-figures">
            <Stats items={[...statsOf(shown), ...extras]} />
            <a class="small not-presenting" href={hrefOf("help")}>
              What do these mean?
            </a>
          </div>
        </div>
      </div>
      {outcome?.notes?.map((note) => (
        <Callout key={note}>{note}</Callout>
      ))}
    </section>
  );
}
