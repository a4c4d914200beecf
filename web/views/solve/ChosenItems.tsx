import { useState } from "preact/hooks";
import { instance } from "../../state/instance";
import type { Answer } from "../../state/run";
import { Button, Card, TableScroll } from "../../ui";
import { formatCount, formatValue, plural } from "../../ui/format";

/** An answer may have a hundred thousand items, and drawing them all would freeze the page. */
const PAGE = 200;

function ItemTable({ outcome, selection }: Answer) {
  const [shown, setShown] = useState(PAGE);
  const { items, spent, value } = selection;
  const required = new Set(instance.value?.summary.required);
  const largest = items.reduce((most, { gain }) => Math.max(most, gain), 0);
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
                Gain
              </th>
            </tr>
          </thead>
          <tbody>
            {items.slice(0, shown).map(({ item, label, costs, gain }) => (
              <tr key={item}>
                <th scope="row">
                  <span class="solve-label">{outcome.labels ? label : `Item ${label}`}</span>{" "}
                  {required.has(item) && <span class="badge">required</span>}
                </th>
                {costCells(costs)}
                <td class="num solve-gain">
                  {formatValue(gain)}
                  <span style={{ width: `${largest > 0 ? (Math.max(0, gain) / largest) * 100 : 0}%` }} />
                </td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th scope="row">{plural(items.length, "item")}</th>
              {costCells(spent)}
              <td class="num">{formatValue(value)}</td>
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

export function ChosenItems({ answer }: { answer: Answer | undefined }) {
  const any = answer && answer.selection.items.length > 0;
  const absence = answer ? "None: the best set found is empty." : "They are listed here once a run has ended.";
  return (
    <Card title="Chosen items" class="solve-chosen" lead={any ? "Gain: what an item adds to those above it." : absence}>
      {any && <ItemTable {...answer} />}
    </Card>
  );
}
