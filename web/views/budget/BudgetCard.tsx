import { useState } from "preact/hooks";
import type { Outcome, Summary } from "#engine/single";
import { Chart, type Series } from "../../charts";
import { activity, busy, stop } from "../../state/activity";
import { instance, nouns, terms } from "../../state/instance";
import { viewState } from "../../state/view-state";
import { Button, Callout, Card, NumberField, ProgressBar, Segmented, TableScroll } from "../../ui";
import { formatValue, plural } from "../../ui/format";
import { capitalised, itemsIn } from "../../ui/nouns";
import type { Terms } from "../../ui/terms";
import { type Curve, curve, traceCurve } from "./curve";
import { usualEnd, type Varied } from "./levels";
import "./budget.css";

const nameOf = (varied: Varied) => (varied === "budget" ? "Budget" : `Most ${nouns.value.items}`);
const options = viewState("solve.budget", { timeLimit: 1 });

const isProven = ({ status }: Outcome) => status === "optimal";

const bestOf = ({ isLeast, word }: Terms) => `${isLeast ? "Least" : "Best"} ${word}`;

function seriesOf({ points, varied }: Curve, summary: Summary): Series[] {
  const found = points.flatMap(({ level, outcome }) => {
    const [y, unfinished] = [terms.value.found(outcome), !isProven(outcome)];
    const note = `${unfinished ? "Not proven best" : "Proven best"}, ${itemsIn(outcome.items.length, nouns.value)}`;
    return y === undefined ? [] : { x: level, y, unfinished, note };
  });
  const bounds = points.flatMap(({ level, outcome }) => {
    const y = terms.value.bound(outcome);
    return isProven(outcome) || y === undefined ? [] : { x: level, y };
  });
  const series: Series[] = [
    { name: "Best found", color: "found", mark: "line-dots", points: found },
    { name: "Bound, where not proven", color: "bound", mark: "dots", points: bounds },
    { name: "As set now", color: 3, mark: "dots", points: found.filter(({ x }) => x === summary[varied]) },
  ];
  return series.filter((entry) => entry.points.length > 0);
}

function CurveTable({ shown: { points, varied } }: { shown: Curve }) {
  return (
    <details class="not-presenting">
      <summary>The points as a table</summary>
      <TableScroll label="Table of the points">
        <table class="table">
          <thead>
            <tr>
              {[nameOf(varied), terms.value.name, terms.value.boundName, capitalised(nouns.value.items), "Proven"].map(
                (name) => (
                  <th key={name} scope="col" class="num">
                    {name}
                  </th>
                ),
              )}
            </tr>
          </thead>
          <tbody>
            {points.map(({ level, outcome }) => (
              <tr key={level}>
                <th scope="row" class="num">
                  {formatValue(level)}
                </th>
                <td class="num">{terms.value.printed(outcome).found}</td>
                <td class="num">{terms.value.printed(outcome).bound}</td>
                <td class="num">{outcome.items.length}</td>
                <td class="num">{isProven(outcome) ? "yes" : "no"}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </TableScroll>
    </details>
  );
}

function Findings({ shown, summary, running }: { shown: Curve; summary: Summary; running: boolean }) {
  const { points, failures, levels, varied } = shown;
  const unproven = points.filter(({ outcome }) => !isProven(outcome)).length;
  const figure = bestOf(terms.value);
  const [failure] = failures;
  const failed = failures.map(({ level }) => level).sort((a, b) => a - b);
  return (
    <>
      <Chart
        title={`${figure} against ${varied === "budget" ? "budget" : `the number of ${nouns.value.items}`}`}
        x={{ label: nameOf(varied), integer: varied === "limit", domain: [0, undefined] }}
        y={{ label: terms.value.name === "Value" ? figure : terms.value.name }}
        series={seriesOf(shown, summary)}
        height={280}
        empty={running ? "Running…" : "No points"}
      />
      {running && <ProgressBar label="Points done" value={points.length + failures.length} max={levels} />}
      <p class="muted small" role="status">
        {!running && `${points.length - unproven} of ${plural(points.length, "point")} proven best.`}
        {!running && unproven > 0 && " Hollow ones were cut short: the best lies between each and its bound."}
      </p>
      {failure && (
        <Callout tone="warning" title={`No answer at ${failed.map(formatValue).join(", ")}`}>
          {failure.cause}
        </Callout>
      )}
      <CurveTable shown={shown} />
    </>
  );
}

function Setup({ summary }: { summary: Summary }) {
  const [wanted, setVaried] = useState<Varied>("budget");
  const [ends, setEnds] = useState<Partial<Record<Varied, number>>>({});
  const varied = summary.budget == null ? "limit" : wanted;
  const end = ends[varied] ?? usualEnd(summary, varied);
  const timeLimit = Math.max(0.01, options.value.timeLimit);
  return (
    <div class="budget-setup">
      {activity.value === "budget" ? (
        <Button onClick={stop}>End the chart here</Button>
      ) : (
        <Button variant="primary" icon="chart" disabled={busy.value} onClick={() => traceCurve(varied, end, timeLimit)}>
          Chart the budgets
        </Button>
      )}
      <NumberField
        label="Up to"
        value={end}
        min={0}
        {...(varied === "limit" && { integer: true, max: summary.items })}
        onChange={(value) => setEnds({ ...ends, [varied]: value })}
      />
      <NumberField
        label="Seconds a point"
        value={timeLimit}
        min={0.01}
        onChange={(value) => {
          options.value = { timeLimit: value };
        }}
      />
      {summary.budget != null && (
        <Segmented<Varied>
          label="Vary"
          value={varied}
          options={[
            { value: "budget", label: "Spending" },
            { value: "limit", label: `Number of ${nouns.value.items}` },
          ]}
          onChange={setVaried}
        />
      )}
    </div>
  );
}

export default function BudgetCard() {
  const open = instance.value;
  // The least cost of a share does not depend on a budget.
  if (!open || terms.value.figure === "cost") return null;
  return (
    <Card
      title="What more would buy"
      lead={`The ${bestOf(terms.value).toLowerCase()} at each budget. Where the curve flattens, more buys little.`}
    >
      <Setup key={open.spec.sourceKey} summary={open.summary} />
      {curve.value && <Findings shown={curve.value} summary={open.summary} running={activity.value === "budget"} />}
    </Card>
  );
}
