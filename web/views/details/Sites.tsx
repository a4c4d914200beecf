import { useState } from "preact/hooks";
import type { OpenSite } from "#engine/single";
import { session } from "../../engine/session";
import { wish } from "../../state/wishes";
import { Button } from "../../ui";
import { useAsked } from "../../ui/use-asked";
import { plans } from "./engine";
import { PAGE, Paged } from "./Paged";
import { type Column, Table } from "./Table";
import { type Answered, lossMeaning, siteColumns, siteRows } from "./tables";

export function Sites(props: Answered) {
  const { told, outcome } = props;
  const [shown, setShown] = useState(PAGE);
  const asked = useAsked(outcome.items.join(), () =>
    Promise.all([plans.assignments(outcome.items, { count: 0 }), session.core.describe(outcome.items)]),
  );
  const [all, selection] = asked.value ?? [];
  if (all?.sites.length === 0 && !asked.isStale) return <p class="muted">None: the best set found is empty.</p>;
  const wishes: Column<OpenSite> = {
    name: "Wish",
    isNumber: true,
    cell: ({ item, label, existing }) =>
      !existing && (
        <span class="details-actions">
          {!told.summary.required.includes(item) && (
            <Button variant="quiet" aria-label={`Keep ${label}`} onClick={() => wish([item], "required")}>
              Keep
            </Button>
          )}
          <Button variant="quiet" aria-label={`Exclude ${label}`} onClick={() => wish([item], "excluded")}>
            Exclude
          </Button>
        </span>
      ),
  };
  return (
    <>
      <Paged
        label={`Table of the chosen ${told.nouns.items}`}
        asked={asked}
        left={(all?.sites.length ?? 0) - shown}
        onMore={() => setShown(shown + PAGE)}
      >
        {all && selection && (
          <Table columns={[...siteColumns(all, selection, props), wishes]} rows={siteRows(all).slice(0, shown)} />
        )}
      </Paged>
      <p class="muted small">{lossMeaning(told)}</p>
    </>
  );
}
