import type { Outcome } from "#engine/single";
import { Slot } from "../../app/Lazy";
import { Chart, type Series } from "../../charts";
import { activity, busy, stop } from "../../state/activity";
import { instance, nameOf, opening } from "../../state/instance";
import { answer, paused, type Run, run, startRun } from "../../state/run";
import { Button, Callout, ProgressBar, ProofBar, provenShare, type Stat, Stats } from "../../ui";
import { download, fileStem } from "../../ui/download";
import {
  formatBound,
  formatBytes,
  formatCount,
  formatPercent,
  formatSeconds,
  formatValue,
  plural,
} from "../../ui/format";
import { type Verdict, verdictOf } from "./verdict";

function RunControls() {
  const running = activity.value === "run";
  const [open, outcome] = [instance.value, answer.value?.outcome];
  const save = () => open && download(`${fileStem(nameOf(open))}-result.json`, `${JSON.stringify(outcome, null, 2)}\n`);
  const togglePause = () => {
    paused.value = !paused.value;
  };
  return (
    <div class="solve-controls">
      <div class="row">
        <Button variant="primary" icon="play" disabled={running || !open} onClick={() => startRun()}>
          Solve
        </Button>
        <Button
          class="solve-pause"
          icon={running && paused.value ? "play" : "pause"}
          disabled={!running}
          onClick={togglePause}
        >
          {running && paused.value ? "Resume" : "Pause"}
        </Button>
        <Button icon="stop" disabled={!busy.value} onClick={stop}>
          Stop
        </Button>
      </div>
      <div class="row not-presenting">
        <Button icon="download" disabled={!outcome || opening.value} onClick={save}>
          Download result
        </Button>
        <Slot name="exports" props={{}} />
      </div>
    </div>
  );
}

function describe(shown: Run | undefined): Verdict {
  if (opening.value) return { headline: "Opening…", sentence: "Reading and checking the instance." };
  if (shown?.answer) return verdictOf(shown.answer.outcome, shown.stoppedBy);
  if (activity.value !== "run") {
    return { headline: "Ready", sentence: "Start the search to find a set, and a bound that proves how good it is." };
  }
  if (paused.value) return { headline: "Paused", sentence: "The clock is held. The bound below already holds." };
  return shown?.progress?.preparing == null
    ? { headline: "Searching…", sentence: "The optimum lies between the two figures, and the search closes the gap." }
    : { headline: "Preparing…", sentence: "Building the tables that the search reads." };
}

function statsOf(shown: Run | undefined): Stat[] {
  const figures = shown?.answer?.outcome ?? shown?.progress;
  const open =
    shown?.progress && `${formatCount(shown.progress.openNodes)} · ${formatBytes(shown.progress.memoryBytes)}`;
  return [
    { label: "Proven", value: formatPercent(figures && provenShare(figures.value, figures.upperBound)) },
    { label: "Time", value: formatSeconds(shown?.seconds), hint: "Time inside the solver" },
    { label: "Nodes", value: formatCount(figures?.nodes), hint: "Pushed on the heap, or visited depth-first" },
    { label: "Evaluations", value: formatCount(figures?.evaluations), hint: "Marginal gains computed" },
    { label: "Heap size", value: open ?? "–", hint: "Open nodes on the heap or stack, and the memory they take" },
    { label: "Ran on", value: shown ? plural(shown.threads, "thread") : "–" },
  ];
}

function BoundsChart({ history }: { history: Run["history"] }) {
  const timed = history.filter(({ seconds }) => seconds > 0);
  // The empty set that every search starts from would squeeze the part of interest into a corner.
  const firstFound = timed.findIndex(({ value }) => value > 0);
  const samples = timed.slice(Math.max(0, firstFound));
  const series: Series[] = [
    {
      name: "Best value found",
      color: "found",
      mark: "step",
      points: samples.map((s) => ({ x: s.seconds, y: s.value })),
    },
    {
      name: "Upper bound",
      color: "bound",
      mark: "step",
      dashed: true,
      points: samples.flatMap((s) => (s.upperBound === null ? [] : { x: s.seconds, y: s.upperBound })),
    },
  ];
  return (
    <Chart
      title="The gap over time"
      x={{ label: "Time", log: true, format: formatSeconds }}
      y={{ label: "Value" }}
      series={series}
      height={230}
      band
      empty="The two lines close in here during a run."
    />
  );
}

function Remarks({ outcome }: { outcome: Outcome }) {
  const { totalDistance, bounds = [], notes = [] } = outcome;
  const figures = bounds.map(({ name, value }) => ({ label: name, value: formatBound(value) }));
  if (totalDistance != null) figures.unshift({ label: "Total distance", value: formatValue(totalDistance) });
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
  const outcome = answer.value?.outcome;
  const figures = shown?.answer?.outcome ?? shown?.progress;
  const preparing = shown?.answer ? undefined : shown?.progress?.preparing;
  return (
    <section class="card solve-answer" aria-label="Answer">
      <RunControls />
      <div class="solve-verdict" role="status">
        <div class="row">
          <h2 data-status={opening.value ? undefined : outcome?.status}>{headline}</h2>
          {shown && <span class="badge">{shown.alpha < 1 ? `${shown.solver}, α = ${shown.alpha}` : shown.solver}</span>}
        </div>
        <p class="muted">{sentence}</p>
      </div>
      {preparing != null && <ProgressBar label="Preparing" value={preparing} />}
      <ProofBar value={figures?.value} upperBound={figures?.upperBound} alpha={shown?.alpha} />
      {outcome && <Remarks outcome={outcome} />}
      <BoundsChart history={shown?.history ?? []} />
      <Stats items={statsOf(shown)} />
    </section>
  );
}
