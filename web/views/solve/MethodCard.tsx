import type { SolverInfo } from "#engine/single";
import { retryThreads, threadsSupported, threadsUnavailable } from "../../engine/runner";
import { activity } from "../../state/activity";
import { instance } from "../../state/instance";
import {
  activeSolver,
  changeSettings,
  engineSettings,
  MEMORY_MEGABYTES,
  MOST_THREADS,
  settings,
} from "../../state/settings";
import { Button, Callout, Card, Checkbox, NumberField, SelectField } from "../../ui";
import { SolverSelect } from "../SolverSelect";

function Switches({ solver }: { solver: SolverInfo }) {
  const { switches } = engineSettings();
  return solver.switches.map(({ id, name, description, default: byDefault }) => (
    <Checkbox
      key={id}
      label={name}
      hint={description}
      checked={switches?.[id] ?? byDefault}
      onChange={(on) => changeSettings({ solver: solver.id, switches: { ...switches, [id]: on } })}
    />
  ));
}

/** The solvers that do not apply, gathered by reason. */
function Refusals() {
  const byReason = new Map<string, string[]>();
  for (const [id, reason] of Object.entries(instance.value?.refusals ?? {})) {
    if (reason) byReason.set(reason, [...(byReason.get(reason) ?? []), id]);
  }
  if (byReason.size === 0) return null;
  return (
    <details class="not-presenting">
      <summary>Methods that do not apply here</summary>
      <dl class="solve-refusals small">
        {[...byReason].map(([reason, ids]) => (
          <div key={reason}>
            <dt>{ids.join(", ")}</dt>
            <dd class="muted">Ruled out because {reason}.</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

function Resources({ solver }: { solver: SolverInfo | undefined }) {
  const { threads, timeLimit } = settings.value;
  const unavailable = threadsUnavailable.value;
  const counts = Array.from({ length: MOST_THREADS }, (_, index) => ({ value: index + 1, label: String(index + 1) }));
  return (
    <div class="field not-presenting">
      <div class="field-pair">
        <SelectField
          label="Threads"
          value={threads}
          options={counts}
          onChange={(count) => changeSettings({ threads: count })}
        />
        <NumberField
          label="Time limit (s)"
          value={timeLimit || undefined}
          min={0}
          placeholder="None"
          onChange={(seconds) => changeSettings({ timeLimit: seconds })}
          onClear={() => changeSettings({ timeLimit: 0 })}
        />
      </div>
      {threads > 1 && unavailable && (
        <p class="field-hint" role="status">
          A search uses one thread, because {unavailable}.{" "}
          {threadsSupported && (
            <Button class="solve-inline" variant="quiet" disabled={activity.value === "run"} onClick={retryThreads}>
              Try again
            </Button>
          )}
        </p>
      )}
      {threads > 1 && !unavailable && solver && !solver.parallel && (
        <p class="field-hint">{solver.id} is sequential, so only sweeps use more than one.</p>
      )}
    </div>
  );
}

export function MethodCard() {
  const { solver: chosen, memoryMegabytes } = settings.value;
  const solver = activeSolver.value;
  const refusal = instance.value?.refusals[chosen];
  return (
    <Card title="Method" class="solve-method">
      <SolverSelect
        value={solver?.id ?? ""}
        hint={solver?.description}
        onChange={(id) => changeSettings({ solver: id })}
      />
      {refusal && (
        <Callout tone="warning">
          {chosen} does not apply here, as {refusal}. {solver?.id} takes its place.
        </Callout>
      )}
      <Resources solver={solver} />
      <details class="not-presenting">
        <summary>{solver?.switches.length ? "Switches and memory" : "Memory"}</summary>
        <div class="stack">
          {solver && <Switches solver={solver} />}
          <NumberField
            label="Memory limit (MiB)"
            value={memoryMegabytes}
            {...MEMORY_MEGABYTES}
            integer
            hint="When its open nodes fill this much, a search ends with its best answer and bound."
            onChange={(megabytes) => changeSettings({ memoryMegabytes: megabytes })}
          />
        </div>
      </details>
      <Refusals />
    </Card>
  );
}
