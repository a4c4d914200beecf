import { useState } from "preact/hooks";
import type { Assignments, Region, RowWindow } from "#engine/single";
import { Checkbox, TableScroll } from "../../ui";
import { formatCount } from "../../ui/format";
import { targetsIn } from "../../ui/nouns";
import { useAsked } from "../../ui/use-asked";
import type { Telling } from "../solve/verdict";
import { plans } from "./engine";
import { PAGE, Paged } from "./Paged";
import { type Order, Table } from "./Table";
import { type Answered, demandColumns, regionColumns, shareServed } from "./tables";

export function leftOutInWords({ unservedTargets }: Assignments, { summary, nouns }: Telling): string {
  const all = targetsIn(summary.targets, nouns);
  const partly = summary.planning?.capacities ? " Capacity may run out before one is served in full." : "";
  if (unservedTargets === 0) return `All ${all} are served.${partly}`;
  return `${formatCount(unservedTargets)} of ${all} ${unservedTargets === 1 ? "is" : "are"} left out.${partly}`;
}

function Regions({ all, told }: { all: Assignments; told: Telling }) {
  const [order, setOrder] = useState<Order>({ by: "demand", descending: true });
  const figure = (region: Region) =>
    order.by === "share" ? shareServed(region) : order.by === "demand" ? region.demand : (region.meanDistance ?? 0);
  const rising = (a: Region, b: Region) =>
    order.by === "name" ? a.name.localeCompare(b.name, "en", { numeric: true }) : figure(a) - figure(b);
  const rows = all.regions.toSorted((a, b) => (order.descending ? rising(b, a) : rising(a, b)));
  return (
    <>
      <h3>By {all.regionColumn}</h3>
      <TableScroll label="Table of the regions">
        <Table columns={regionColumns(all, told)} {...{ rows, order }} onSort={setOrder} />
      </TableScroll>
    </>
  );
}

/** Every target with its site, sorted by the engine, and the sums by region. */
export function Demand(props: Answered) {
  const { told, outcome } = props;
  const [order, setOrder] = useState<Order>({ by: "weight", descending: true });
  const [unservedOnly, setUnservedOnly] = useState(false);
  const [count, setCount] = useState(PAGE);
  const window = { sortBy: order.by as RowWindow["sortBy"], descending: order.descending, unservedOnly, count };
  const asked = useAsked(JSON.stringify([outcome.items, window]), () => plans.assignments(outcome.items, window));
  const all = asked.value;
  return (
    <>
      <div class="details-heading">
        <p>{all && leftOutInWords(all, told)}</p>
        {all && (all.served < all.demand * (1 - 1e-12) || all.unservedTargets > 0 || unservedOnly) && (
          <Checkbox label="Only those left out" checked={unservedOnly} onChange={setUnservedOnly} />
        )}
      </div>
      <Paged
        label={`Table of the ${told.nouns.targets}`}
        asked={asked}
        left={(all?.rowCount ?? 0) - count}
        onMore={() => setCount(count + PAGE)}
      >
        {all && <Table columns={demandColumns(all, props)} rows={all.rows} order={order} onSort={setOrder} />}
      </Paged>
      {all && all.regions.length > 0 && <Regions all={all} told={told} />}
    </>
  );
}
