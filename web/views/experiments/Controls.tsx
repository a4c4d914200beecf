import type { ExperimentInfo, ExperimentOptions } from "#engine/single";
import { stop } from "../../state/activity";
import { families } from "../../state/catalogue";
import { instance } from "../../state/instance";
import { reporting } from "../../state/notices";
import { hrefOf } from "../../state/route";
import { viewState } from "../../state/view-state";
import { Button, Callout, Card, NumberField, ProgressBar, Segmented, SelectField } from "../../ui";
import { download } from "../../ui/download";
import { formatCount, plural } from "../../ui/format";
import { api, type Results, running, startExperiment } from "./state";

const SIZES = [
  { value: "quick", label: "Quick" },
  { value: "full", label: "Full size" },
];

/** A negative number leaves the choice to the experiment. */
const UNSET = -1;
const DEFAULTS = { size: "quick", family: "", instances: UNSET, timeLimit: UNSET, seed: UNSET, density: UNSET };
const states = new Map<string, ReturnType<typeof viewState<typeof DEFAULTS>>>();

function choicesOf({ id }: ExperimentInfo) {
  const state = states.get(id) ?? viewState(`experiments.${id}`, DEFAULTS);
  states.set(id, state);
  return state;
}

const given = (number: number) => (number < 0 ? undefined : number);

export function chosenOptions(info: ExperimentInfo): ExperimentOptions {
  const { size, family, instances, timeLimit, seed, density } = choicesOf(info).value;
  return {
    experiment: info.id,
    size: size === "full" ? "full" : "quick",
    family: info.families.includes(family) ? family : undefined,
    instances: given(instances),
    timeLimit: given(timeLimit),
    seed: given(seed),
    density: given(density),
  };
}

function Sizes({ info, options, disabled }: { info: ExperimentInfo; options: ExperimentOptions; disabled: boolean }) {
  const choices = choicesOf(info);
  const scale = options.size === "full" ? info.full : info.quick;
  const change = (patch: Partial<typeof DEFAULTS>) => {
    choices.value = { ...choices.peek(), ...patch };
  };
  const number = (name: "instances" | "timeLimit" | "seed" | "density", fallback: number) => ({
    disabled,
    value: options[name] ?? fallback,
    onChange: (value: number) => change({ [name]: value }),
    onClear: () => change({ [name]: UNSET }),
  });
  const resize = (size: string) => change({ size, instances: UNSET, timeLimit: UNSET });
  const nameOf = (id: string) => families.value.find((family) => family.id === id)?.name ?? id;
  const familyChoices = [{ value: "", label: "All" }, ...info.families.map((id) => ({ value: id, label: nameOf(id) }))];
  return (
    <>
      <div class="experiment-fields">
        <Segmented label="Size" value={options.size ?? "quick"} options={SIZES} onChange={resize} disabled={disabled} />
        {!info.needsProblem && (
          <SelectField
            label="Families"
            value={options.family ?? ""}
            options={familyChoices}
            onChange={(family) => change({ family })}
            disabled={disabled}
          />
        )}
        {!info.needsProblem && (
          <NumberField label="Instances" integer min={1} {...number("instances", scale.instances)} />
        )}
        {!info.needsProblem && <NumberField label="First seed" integer min={0} {...number("seed", 1)} />}
        <NumberField label="Seconds a run" min={0} {...number("timeLimit", scale.timeLimit)} />
        {info.density != null && (
          <NumberField label="Edge probability" min={0} max={1} {...number("density", info.density)} />
        )}
      </div>
      {info.needsProblem ? (
        <p class="muted">
          On the open instance, <strong>{instance.value?.summary.name ?? "which has no name"}</strong>. Open another
          file, or generate one in the <a href={hrefOf("solve")}>playground</a>.
        </p>
      ) : (
        <p class="muted">
          {scale.description}{" "}
          {options.size === "full"
            ? "This can take hours or days. You can stop at any time and resume later, even after a reload."
            : "With its own settings it ends within a minute."}
        </p>
      )}
    </>
  );
}

function Status({ info, shown }: { info: ExperimentInfo; shown: Results }) {
  const { planned, recorded, unfinished, setup } = shown.report;
  const now = running.value?.id === info.id ? running.value : undefined;
  const state = now ? "Running" : recorded < planned ? "Stopped" : "Finished";
  const save = (kind: "runs" | "tables") =>
    reporting("Could not write the CSV", async () => {
      download(`${info.id}-${kind}.csv`, await api.csv(shown.options, shown.recorded, kind), "text/csv");
    });
  return (
    <div class="experiment-status">
      <ProgressBar label="Runs made" value={recorded} max={planned} />
      <div>
        <p>
          <strong role="status">{state}</strong>
          {`: ${formatCount(recorded)} of ${plural(planned, "run")}`}
          {unfinished > 0 && `, of which ${formatCount(unfinished)} ended at a limit`}
        </p>
        <p class={`muted small ${now ? "experiment-now" : ""}`}>
          {now ? `${plural(now.workers, "thread")}: ${now.runs.join("; ")}` : !info.needsProblem && setup}
        </p>
      </div>
      <div class="row">
        <Button icon="download" disabled={recorded === 0} onClick={() => save("tables")}>
          Tables (CSV)
        </Button>
        <Button icon="download" disabled={recorded === 0} onClick={() => save("runs")}>
          Every run (CSV)
        </Button>
      </div>
    </div>
  );
}

interface ControlsProps {
  info: ExperimentInfo;
  options: ExperimentOptions;
  shown: Results | undefined;
  /** What is wrong with the options. */
  fault: string | undefined;
}

export function Controls({ info, options, shown, fault }: ControlsProps) {
  const isRunning = running.value?.id === info.id;
  const canResume = shown && !isRunning && shown.report.recorded < shown.report.planned;
  const actions = (
    <>
      <Button
        variant="primary"
        icon="play"
        disabled={isRunning || !!fault}
        onClick={() => startExperiment(info, options)}
      >
        Run experiment
      </Button>
      {canResume && (
        <Button icon="forward" onClick={() => startExperiment(info, shown.options, shown.recorded)}>
          Resume
        </Button>
      )}
      <Button icon="stop" disabled={!running.value} onClick={stop}>
        Stop
      </Button>
    </>
  );
  return (
    <Card title={info.name} lead={info.question} actions={actions}>
      <Sizes {...{ info, options }} disabled={isRunning} />
      {fault && <Callout tone="error">{fault}</Callout>}
      {shown && <Status {...{ info, shown }} />}
    </Card>
  );
}
