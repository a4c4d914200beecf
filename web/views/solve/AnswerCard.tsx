import type { Outcome } from "#engine/single";
import { activity, stopping } from "../../state/activity";
import { instance, opening, terms } from "../../state/instance";
import { paused, type Run, run, wantsPause } from "../../state/run";
import { holdsAlpha } from "../../state/settings";
import { Callout, ProgressBar, ProofBar, type Stat, Stats } from "../../ui";
import {
  formatBound,
  formatBytes,
  formatCount,
  formatPercent,
  formatSeconds,
  formatValue,
  plural,
} from "../../ui/format";
import { BoundsChart } from "./BoundsChart";
import { RunControls } from "./RunControls";
import { type Verdict, verdictOf } from "./verdict";

function describe(shown: Run | undefined): Verdict {
  if (opening.value) return { headline: "Opening…", sentence: "Reading and checking the instance." };
  if (shown?.answer) return verdictOf(shown.answer.outcome, terms.value, shown.stoppedBy);
  if (activity.value !== "run") {
    if (shown?.stoppedBy) return { headline: "Stopped", sentence: "The search had not begun, so there is no answer." };
    return { headline: "Ready", sentence: "Start the search to find a set, and a bound that proves how good it is." };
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
    { label: "Proven", value: formatPercent(figures && terms.value.share(figures)) },
    { label: "Time", value: formatSeconds(shown?.seconds), hint: "Time inside the solver" },
    { label: "Nodes", value: formatCount(figures?.nodes), hint: "Pushed on the heap, or visited depth-first" },
    { label: "Evaluations", value: formatCount(figures?.evaluations), hint: "Marginal gains computed" },
    { label: "Heap size", value: open ?? "–", hint: "Open nodes on the heap or stack, and the memory they take" },
    { label: "Ran on", value: shown ? plural(shown.threads, "thread") : "–" },
  ];
}

/** The named bounds are on the value, which in a problem of distances is no figure of the user's. */
function extrasOf({ totalDistance, bounds = [] }: Outcome): Stat[] {
  if (!terms.value.inDistance) {
    return bounds.map(({ name, value }) => ({ label: `Bound: ${name}`, value: formatBound(value) }));
  }
  const total = `${formatValue(totalDistance)} ${instance.value?.summary.distanceUnits ?? ""}`.trim();
  return totalDistance == null
    ? []
    : [{ label: "Total distance", value: total, hint: "Each distance times its weight" }];
}

function Remarks({ outcome }: { outcome: Outcome }) {
  const [figures, { notes = [] }] = [extrasOf(outcome), outcome];
  return (
    <>
      {figures.length > 0 && (
        <div class="solve-extras">
          <Stats items={figures} />
        </div>
      )}
      {notes.map((note) => (
        <Callout key={note}>{note}</Callout>
      ))}
    </>
  );
}

export function AnswerCard() {
  // The last answer stays until a new run has something to show, so that short runs do not flicker.
  const shown = run.value;
  const { headline, sentence } = describe(activity.value === "run" && shown?.answer ? undefined : shown);
  const outcome = shown?.answer?.outcome;
  const figures = outcome ?? shown?.progress;
  const preparing = shown?.answer ? undefined : shown?.progress?.preparing;
  return (
    <section class="card solve-answer" aria-label="Answer">
      <RunControls />
      <div class="solve-outcome">
        <div class="stack">
          <div class="solve-verdict" role="status">
            <div class="row">
              <h2 data-status={opening.value || activity.value === "run" ? undefined : outcome?.status}>{headline}</h2>
              {shown && <span class="badge">{methodOf(shown)}</span>}
            </div>
            <p class="muted">{sentence}</p>
          </div>
          {preparing != null && <ProgressBar label="Preparing" value={preparing} />}
          <ProofBar figures={figures} terms={terms.value} alpha={shown && holdsAlpha(shown.solver) ? shown.alpha : 1} />
          <Stats items={statsOf(shown)} />
        </div>
        <BoundsChart history={shown?.history ?? []} terms={terms.value} />
      </div>
      {outcome && <Remarks outcome={outcome} />}
    </section>
  );
}
