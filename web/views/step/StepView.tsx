import { useLayoutEffect } from "preact/hooks";
import { solverInfo, solvers } from "../../state/catalogue";
import { isUntouched } from "../../state/example";
import { instance, nameOf, type OpenInstance } from "../../state/instance";
import { presenting } from "../../state/preferences";
import { hrefOf } from "../../state/route";
import { activeSolver, changeSettings, DEFAULT_SOLVER, settings } from "../../state/settings";
import { viewState } from "../../state/view-state";
import { Button, Callout, ProgressBar, ViewHeader } from "../../ui";
import { ProblemPicture } from "../pictures/ProblemPicture";
import { stepIsOwed } from "./arrival";
import { Comparisons } from "./Comparisons";
import { useLoaded, useRecorder } from "./hooks";
import { KeyHelp } from "./KeyHelp";
import { Present, usePresentation } from "./Present";
import { type Recorder, type Setup, switchesOf } from "./recorder";
import { type SetupChange, SetupFields } from "./SetupFields";
import { Stepper } from "./Stepper";
import { useShortcuts } from "./shortcuts";
import { chooseSubject, openSmall, subject } from "./subject";
import { DEFAULT_SPEED } from "./Transport";

/** `position` counts only for the search that `search` names, so another instance or solver starts at its root. */
const playback = viewState("step", { search: "", position: 0, speed: DEFAULT_SPEED });
/** The second solver, if `solver` is not empty. */
const second = viewState("step.second", { solver: "", alpha: 1, switches: {} as Record<string, boolean> });

/** The solvers that are most worth a comparison with another, in order. */
const FOILS = ["bnb", "bfs-mod", "fs"];

const keyOf = (setup: Setup) => [
  setup.solver.id,
  setup.alpha,
  Object.entries(switchesOf(setup)).filter(([, on]) => on),
];

/** Unlike a spec's key, this is the same for whoever opens a link. */
function searchName({ summary, spec }: OpenInstance, setup: Setup): string {
  const { name, items, targets, pairs, budget, limit } = summary;
  const seed = spec.source.kind === "recipe" ? spec.source.recipe.seed : "";
  return [name?.slice(0, 40), seed, items, targets, pairs, budget, limit, keyOf(setup)].join();
}

function secondSetup({ refusals }: OpenInstance): Setup | undefined {
  const { solver: id, alpha, switches } = second.value;
  const solver = solverInfo(id);
  return solver && !refusals[id] ? { solver, alpha: Math.max(0, Math.min(1, alpha)), switches } : undefined;
}

function useRecording(recorder: Recorder, { spec }: OpenInstance, setup: Setup | undefined) {
  const key = setup ? [spec.key, keyOf(setup)].join() : "";
  return useLoaded(key, (signal) => setup && recorder.record(spec, setup, signal));
}

interface SearchesProps {
  recorder: Recorder;
  open: OpenInstance;
  setup: Setup;
  onChange(change: SetupChange): void;
}

function Searches({ recorder, open, setup, onChange }: SearchesProps) {
  const other = secondSetup(open);
  const loads = [useRecording(recorder, open, setup), useRecording(recorder, open, other)].slice(0, other ? 2 : 1);
  const recordings = loads.flatMap(({ value, isStale }) => (value && !isStale ? [value] : []));
  const error = loads.find((load) => load.error)?.error;

  const search = searchName(open, setup);
  const { speed } = playback.value;
  const position = playback.value.search === search ? playback.value.position : 0;
  const last = Math.max(0, ...recordings.map(({ replay }) => replay.last));
  const onSeek = (to: number) => {
    playback.value = { search, position: to, speed };
  };
  const onSpeed = (next: number) => {
    playback.value = { search, position, speed: next };
  };
  // What a presenter's clicker sends.
  const click = (by: number) => () => onSeek(Math.max(0, Math.min(last, Math.min(last, position) + by)));
  useShortcuts(presenting.value ? { PageDown: click(1), PageUp: click(-1) } : {});
  const isRecorded = recordings.length === loads.length;
  useLayoutEffect(() => {
    if (!isRecorded || !stepIsOwed.peek()) return;
    stepIsOwed.value = false;
    click(1)();
    document.querySelector<HTMLElement>(".transport-step")?.focus();
  }, [isRecorded]);
  useLayoutEffect(
    () => () => {
      stepIsOwed.value = false;
    },
    [],
  );

  const applicable = [...FOILS, ...solvers.value.map(({ id }) => id)].filter(
    (id) => solverInfo(id) && !open.refusals[id],
  );
  const foil = applicable.find((id) => id !== setup.solver.id) ?? setup.solver.id;
  const compare = (solver: string) => {
    second.value = { solver, alpha: setup.alpha, switches: {} };
  };
  const changeSecond = (change: Partial<typeof second.value>) => {
    second.value = { ...second.value, ...change };
  };
  const isRootOnly = recordings.length === 1 && !other && setup.solver.exact && recordings[0].replay.nodes.length === 1;

  return (
    <>
      <Comparisons
        shown={[setup, other].map((side) => side && { solver: side.solver.id, alpha: side.alpha })}
        refusals={open.refusals}
        onChoose={(first, next) => {
          onChange(first);
          changeSecond(next);
        }}
      />
      <div class="step-setups not-presenting">
        <SetupFields label="Solver" alphaLabel="α" setup={setup} onChange={onChange} />
        {other ? (
          <SetupFields label="Second solver" alphaLabel="Its α" setup={other} onChange={changeSecond}>
            <Button
              icon="close"
              aria-label="End the comparison"
              title="End the comparison"
              onClick={() => compare("")}
            />
          </SetupFields>
        ) : (
          <Button icon="plus" class="step-compare" onClick={() => compare(foil)}>
            Compare side by side
          </Button>
        )}
      </div>
      {error ? (
        <Callout tone="error" title="The search could not be recorded">
          {error}
        </Callout>
      ) : !isRecorded ? (
        <div class="step-waiting">
          <p class="muted">Recording the search…</p>
          <ProgressBar label="Recording the search" />
        </div>
      ) : (
        <Stepper
          {...{ recordings, position, speed, onSeek, onSpeed }}
          picture={(shown) => <ProblemPicture {...shown} spec={open.spec} compact />}
        />
      )}
      {isRootOnly && !recordings[0].cut && (
        <Callout title="No tree this time">
          {setup.solver.name} settles this instance at the root. A solver with a looser bound, or a higher α, has to
          branch.
        </Callout>
      )}
    </>
  );
}

/** Until the user chooses, the small example stands in for a problem and a solver that they have not touched. */
function wantsSmall(open: OpenInstance | undefined): boolean {
  if (!open || !isUntouched(open) || stepIsOwed.value) return false;
  if (subject.value.choice) return subject.value.choice === "small";
  return settings.value.solver === DEFAULT_SOLVER && !playback.value.search && !second.value.solver;
}

export default function StepView() {
  usePresentation();
  const recorder = useRecorder();
  const own = instance.value;
  const isSmall = wantsSmall(own);
  useLayoutEffect(() => own && chooseSubject(isSmall ? "small" : "open"), [own, isSmall]);
  const small = useLoaded(String(isSmall), () => (isSmall ? openSmall(recorder) : undefined));
  const open = isSmall ? small.value : own;
  const { solver: chosen, alpha, switches } = isSmall ? subject.value : settings.value;
  const solver = isSmall ? (solverInfo(chosen) ?? solverInfo(FOILS[0])) : activeSolver.value;
  const changeSmall = (change: SetupChange) => {
    subject.value = { ...subject.value, ...change };
  };
  return (
    <div class="classroom stack">
      <ViewHeader
        title="Step through"
        lead={
          <span class="not-presenting">
            The real solver on {open ? <strong>{nameOf(open)}</strong> : "the open instance"}, one decision at a time.{" "}
            {own && isUntouched(own) && (
              <button type="button" class="link-button" onClick={() => chooseSubject(isSmall ? "open" : "small")}>
                {isSmall ? "Take the playground's problem instead." : "Take a small example instead."}
              </button>
            )}{" "}
            New to this? Start with the <a href={hrefOf("lessons")}>lessons</a>.
          </span>
        }
        actions={<Present />}
      />
      {open && solver ? (
        <Searches
          {...{ recorder, open }}
          setup={{ solver, alpha: Math.max(0, Math.min(1, alpha)), switches: solver.id === chosen ? switches : {} }}
          onChange={isSmall ? changeSmall : changeSettings}
        />
      ) : small.error ? (
        <Callout tone="error" title="The example could not be opened">
          {small.error}
        </Callout>
      ) : (
        <p class="muted" aria-busy>
          Opening the instance…
        </p>
      )}
      <KeyHelp />
    </div>
  );
}
