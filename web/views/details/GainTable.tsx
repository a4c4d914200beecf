import { useState } from "preact/hooks";
import type { ChosenItem, Selection } from "#engine/single";
import { session } from "../../engine/session";
import { formatValue } from "../../ui/format";
import { capitalised, itemsIn } from "../../ui/nouns";
import { useAsked } from "../../ui/use-asked";
import { PAGE, Paged } from "./Paged";
import { type Column, Table } from "./Table";
import { type Answered, costColumns, nameOfItem } from "./tables";

export function gainColumns(selection: Selection, { told, outcome }: Answered): Column<ChosenItem>[] {
  const required = new Set(told.summary.required);
  const largest = selection.items.reduce((most, { gain }) => Math.max(most, gain), 0);
  return [
    {
      name: capitalised(told.nouns.item),
      cell: ({ item, label }) => (
        <>
          <bdi>{nameOfItem(label, outcome, told)}</bdi> {required.has(item) && <span class="badge">required</span>}
        </>
      ),
      foot: itemsIn(selection.items.length, told.nouns),
    },
    ...costColumns(selection, ({ costs }: ChosenItem) => costs),
    {
      name: "Gain",
      isNumber: true,
      cell: ({ gain }) => formatValue(gain),
      bar: ({ gain }) => gain / largest,
      foot: formatValue(selection.value),
    },
  ];
}

/** The chosen items of a problem in which no target belongs to one item. */
export function GainTable(props: Answered) {
  const { told, outcome } = props;
  const [shown, setShown] = useState(PAGE);
  const asked = useAsked(outcome.items.join(), () => session.core.describe(outcome.items));
  if (outcome.items.length === 0) return <p class="muted">None: the best set found is empty.</p>;
  return (
    <>
      <Paged
        label={`Table of the chosen ${told.nouns.items}`}
        asked={asked}
        left={outcome.items.length - shown}
        onMore={() => setShown(shown + PAGE)}
      >
        {asked.value && <Table columns={gainColumns(asked.value, props)} rows={asked.value.items.slice(0, shown)} />}
      </Paged>
      <p class="muted small">“Gain” is what each adds to those above it.</p>
    </>
  );
}
