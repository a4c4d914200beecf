import { useEffect, useState } from "preact/hooks";
import type { ChosenItem, Outcome, Selection } from "#engine/single";
import { session } from "../../engine/session";
import { instance, terms } from "../../state/instance";
import { messageOf } from "../../state/notices";
import type { Answer } from "../../state/run";
import { Button, Callout, Card, TableScroll } from "../../ui";
import { formatCount, formatValue, plural } from "../../ui/format";

/** An answer may have a hundred thousand items, and drawing them all would freeze the page. */
const PAGE = 200;

interface Described {
  outcome: Outcome;
  selection?: Selection;
  fault?: string;
}

/** The latest answer whose items have been looked up. For thousands that takes longer than Stop may. */
function useDescribed(outcome: Outcome | undefined): Described | undefined {
  const [described, setDescribed] = useState<Described & { specKey?: string }>();
  const specKey = instance.value?.spec.key;
  useEffect(() => {
    if (!outcome) return;
    let isWanted = true;
    session.core.describe(outcome.items).then(
      (selection) => isWanted && setDescribed({ specKey, outcome, selection }),
      (error) => isWanted && setDescribed({ specKey, outcome, fault: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [outcome]);
  return outcome && described?.specKey === specKey ? described : undefined;
}

/** What an item adds, or in a problem of distances the distance once it is added. */
function figureOf({ gain, totalDistance }: ChosenItem): number {
  return terms.value.found({ value: gain, upperBound: null, totalDistance }) ?? 0;
}

function ItemTable({ outcome, selection }: { outcome: Outcome; selection: Selection }) {
  const [shown, setShown] = useState(PAGE);
  const { items, spent } = selection;
  const required = new Set(instance.value?.summary.required);
  const figures = items.map(figureOf);
  const largest = figures.reduce((most, figure) => Math.max(most, figure), 0);
  const costNames = spent.map((_, index) => (spent.length > 1 ? `Cost ${index + 1}` : "Cost"));
  const costCells = (costs: number[]) =>
    costs.map((cost, index) => (
      <td key={costNames[index]} class="num">
        {formatValue(cost)}
      </td>
    ));
  return (
    <>
      <TableScroll label="Table of the chosen items">
        <table class="table">
          <thead>
            <tr>
              <th scope="col">Item</th>
              {costNames.map((name) => (
                <th key={name} scope="col" class="num">
                  {name}
                </th>
              ))}
              <th scope="col" class="num">
                {terms.value.inDistance ? terms.value.name : "Gain"}
              </th>
            </tr>
          </thead>
          <tbody>
            {items.slice(0, shown).map(({ item, label, costs }, place) => (
              <tr key={item}>
                <th scope="row">
                  <span class="solve-label">{outcome.labels ? label : `Item ${label}`}</span>{" "}
                  {required.has(item) && <span class="badge">required</span>}
                </th>
                {costCells(costs)}
                <td class="num solve-gain">
                  {formatValue(figures[place])}
                  <span style={{ width: `${largest > 0 ? (Math.max(0, figures[place]) / largest) * 100 : 0}%` }} />
                </td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">{plural(items.length, "item")}</th>
              {costCells(spent)}
              <td class="num">{formatValue(terms.value.found(outcome))}</td>
            </tr>
          </tfoot>
        </table>
      </TableScroll>
      {items.length > shown && (
        <Button onClick={() => setShown(shown + PAGE)}>Show more ({formatCount(items.length - shown)} left)</Button>
      )}
    </>
  );
}

function leadOf(outcome: Outcome | undefined): string {
  if (!outcome) return "They are listed here once a run has ended.";
  if (outcome.items.length === 0) return "None: the best set found is empty.";
  return terms.value.inDistance
    ? "Each distance is with that item and those above it."
    : "Gain: what an item adds to those above it.";
}

export function ChosenItems({ answer }: { answer: Answer | undefined }) {
  const described = useDescribed(answer?.outcome);
  return (
    <Card title="Chosen items" class="solve-chosen" lead={leadOf(answer?.outcome)}>
      {described?.outcome !== answer?.outcome && <span aria-busy hidden />}
      {described?.fault && <Callout tone="warning">{described.fault}</Callout>}
      {described?.selection && described.selection.items.length > 0 && (
        <ItemTable outcome={described.outcome} selection={described.selection} />
      )}
    </Card>
  );
}
