import { useState } from "preact/hooks";
import { type Axis, Chart, Legend, type Series } from "../../charts";
import { activity, stop } from "../../state/activity";
import { solvers } from "../../state/catalogue";
import { instance, terms } from "../../state/instance";
import { holdsAlpha } from "../../state/settings";
import { ALPHAS, type Sweep, type SweepRow, startSweep, sweep, sweepSettings, sweepSolvers } from "../../state/sweep";
import { Button, Card, NumberField, ProgressBar, TableScroll } from "../../ui";
import { formatCount, formatSeconds, plural } from "../../ui/format";
import { capitalised } from "../../ui/nouns";
import type { Terms } from "../../ui/terms";

const ALPHA_AXIS: Axis = { label: "α", domain: [ALPHAS[0], 1] };

interface Panel {
  title: string;
  figure(row: SweepRow): number | undefined;
  y: Axis;
}

function panelsOf({ word, name, found }: Terms): Panel[] {
  return [
    { title: "Time against α", figure: (row) => row.seconds, y: { label: "Time", log: true, format: formatSeconds } },
    { title: "Nodes against α", figure: (row) => row.nodes, y: { label: "Nodes", log: true } },
    { title: `${capitalised(word)} against α`, figure: found, y: { label: name } },
  ];
}

const rowsOf = ({ rows }: Sweep, solver: string) =>
  rows.filter((row) => row.solver === solver).sort((a, b) => a.alpha - b.alpha);

const isUnfinished = (row: SweepRow) => row.status === "stopped";

function seriesOf(shown: Sweep | undefined, figure: Panel["figure"]): Series[] {
  if (!shown) return [];
  return shown.solvers.map((solver) => ({
    name: solver === shown.switched ? `${solver}, switches changed` : solver,
    mark: "line-dots",
    points: rowsOf(shown, solver).flatMap((row) => {
      const [y, unfinished] = [figure(row), isUnfinished(row)];
      const note = unfinished ? "Unfinished: ended before α was proven" : undefined;
      return y === undefined ? [] : { x: row.alpha, y, unfinished, note };
    }),
  }));
}

function SolverChips() {
  const chosen = sweepSettings.value.solvers;
  const toggle = (id: string, on: boolean) => {
    const others = chosen.filter((other) => other !== id);
    sweepSettings.value = { ...sweepSettings.value, solvers: on ? [...others, id] : others };
  };
  return (
    <fieldset class="solve-chips">
      <legend class="field-label">Methods to compare</legend>
      {solvers.value
        .filter(({ exact }) => exact)
        .map(({ id, name }) => {
          const refusal = instance.value?.refusals[id];
          return (
            <label key={id} class="chip" title={refusal ? `Does not apply, as ${refusal}` : name}>
              <input
                type="checkbox"
                checked={sweepSolvers.value.includes(id)}
                disabled={Boolean(refusal)}
                onChange={(event) => toggle(id, event.currentTarget.checked)}
              />
              {id}
            </label>
          );
        })}
    </fieldset>
  );
}

function SweepTable({ shown }: { shown: Sweep }) {
  const [open, setOpen] = useState(false);
  return (
    <details class="not-presenting" onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>The runs as a table</summary>
      {open && (
        <TableScroll label="Table of the runs">
          <table class="table">
            <thead>
              <tr>
                <th scope="col">Method</th>
                <th scope="col">Status</th>
                {["α", "Time", "Nodes", "Evaluations", terms.value.name, terms.value.boundName].map((name) => (
                  <th key={name} scope="col" class="num">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.solvers
                .flatMap((solver) => rowsOf(shown, solver))
                .map((row) => (
                  <tr key={`${row.solver} ${row.alpha}`}>
                    <th scope="row">{row.solver}</th>
                    <td>{isUnfinished(row) ? "unfinished" : row.status}</td>
                    <td class="num">{row.alpha}</td>
                    <td class="num">{formatSeconds(row.seconds)}</td>
                    <td class="num">{formatCount(row.nodes)}</td>
                    <td class="num">{formatCount(row.evaluations)}</td>
                    <td class="num">{terms.value.printed(row).found}</td>
                    <td class="num">{terms.value.printed(row).bound}</td>
                  </tr>
                ))}
            </tbody>
          </table>
        </TableScroll>
      )}
    </details>
  );
}

function SweepStatus({ shown, sweeping }: { shown: Sweep; sweeping: boolean }) {
  const total = shown.solvers.length * ALPHAS.length;
  const unfinished = shown.rows.filter(isUnfinished).length;
  return (
    <div class="solve-sweep-status small muted">
      <p>
        {shown.rows.length} of {plural(total, "run")}
        {unfinished > 0 && `, ${unfinished} unfinished`}; {shown.workers} at a time, each on one thread.
      </p>
      {sweeping && <ProgressBar label="Runs done" value={shown.rows.length} max={total} />}
    </div>
  );
}

export function SweepCard() {
  const shown = sweep.value;
  const sweeping = activity.value === "sweep";
  const none = sweepSolvers.value.length === 0;
  return (
    <Card
      title="What a guarantee costs"
      lead="Each method runs once for each α. The last few per cent of the proof usually take most of the time."
    >
      <SolverChips />
      <div class="solve-sweep-setup">
        <div class="row">
          <Button variant="primary" icon="chart" disabled={none || activity.value === "run"} onClick={startSweep}>
            Sweep α
          </Button>
          <Button disabled={!sweeping} onClick={stop}>
            Cancel
          </Button>
        </div>
        <NumberField
          label="Seconds a run"
          value={sweepSettings.value.timeLimit}
          min={0.01}
          onChange={(timeLimit) => {
            sweepSettings.value = { ...sweepSettings.value, timeLimit };
          }}
        />
      </div>
      {shown && (
        <div class="solve-sweep-key">
          <Legend series={seriesOf(shown, terms.value.found)} />
          <SweepStatus shown={shown} sweeping={sweeping} />
        </div>
      )}
      <div class="solve-sweep-charts">
        {panelsOf(terms.value).map(({ title, figure, y }) => (
          <Chart
            key={title}
            title={title}
            x={ALPHA_AXIS}
            y={y}
            series={seriesOf(shown, figure)}
            legend={false}
            empty={none ? "Choose a method to compare." : sweeping ? "Running…" : "No sweep yet"}
          />
        ))}
      </div>
      {shown?.solvers.some((solver) => !holdsAlpha(solver)) && (
        <p class="muted small">
          Only auto proves α of the distance. The other methods prove it of the distance saved against the longest one,
          which asks far less.
        </p>
      )}
      {shown && <SweepTable shown={shown} />}
    </Card>
  );
}
