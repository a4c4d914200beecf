// The columns of the tables that both the page and the report show.
import type { Assignment, Assignments, OpenSite, Outcome, Region, Selection } from "#engine/single";
import { formatCount, formatDigits, formatLength, formatShare, formatShort, formatValue } from "../../ui/format";
import { capitalised, demandNoun, itemsIn } from "../../ui/nouns";
import type { Telling } from "../solve/verdict";
import type { Column } from "./Table";
import { figureOf } from "./words";

export interface Answered {
  told: Telling;
  specKey: string;
  outcome: Outcome;
}

/** Whether each target is served by one site, or by none. */
export const hasDemand = ({ summary }: Telling) => summary.totalDemand != null;

const amount = (weight: number) => (weight >= 1000 ? formatCount(weight) : formatValue(weight));
const away = (distance: number | null | undefined, { units }: Assignments) =>
  distance == null ? "" : formatLength(Number(distance.toPrecision(3)), units);
const demandName = ({ nouns }: Telling) => capitalised(nouns.weight ?? "weight");

export const nameOfItem = (label: string, { labels }: Pick<Outcome, "labels">, { nouns }: Telling) =>
  labels ? label : `${capitalised(nouns.item)} ${label}`;

export function costColumns<Row>(selection: Selection, costsOf: (row: Row) => number[] | undefined): Column<Row>[] {
  return selection.spent.map((spent, index, all) => ({
    name: all.length > 1 ? `Cost ${index + 1}` : "Cost",
    isNumber: true,
    cell: (row) => formatValue(costsOf(row)?.[index]),
    foot: formatValue(spent),
  }));
}

function lossInWords({ loss }: OpenSite, told: Telling): string {
  if (loss == null) return "–";
  const { figure, units } = told.terms;
  if (figure === "value" || figure === "cost") return loss > 0 ? `−${amount(loss)}` : "0";
  const added = figureOf({ value: 0, totalDistance: loss, maxDistance: loss }, told) ?? 0;
  return `+${added < 1000 ? formatDigits(added, 3) : formatShort(added)}${units}`;
}

export function lossMeaning({ terms, nouns }: Telling): string {
  const effect = terms.figure.endsWith("distance")
    ? `how far the distance${terms.measure} would rise`
    : "how much would be lost";
  return `“If lost” is ${effect} without that ${nouns.item}, once the others have stepped in.`;
}

/** The new sites and then the existing ones, each by the demand that they serve. */
export const siteRows = ({ sites }: Assignments) => sites.toSorted((a, b) => Number(a.existing) - Number(b.existing));

export function siteColumns(
  all: Assignments,
  selection: Selection,
  { told, outcome }: Answered,
): (Column<OpenSite> | false)[] {
  const { nouns, summary } = told;
  const costs = new Map(selection.items.map(({ item, costs }) => [item, costs]));
  const required = new Set(summary.required);
  const total = (figure: (site: OpenSite) => number) => all.sites.reduce((sum, site) => sum + figure(site), 0);
  return [
    {
      name: capitalised(nouns.item),
      cell: ({ item, label, existing }) => (
        <>
          <bdi>{nameOfItem(label, outcome, told)}</bdi>{" "}
          {(existing || required.has(item)) && <span class="badge">{existing ? "existing" : "required"}</span>}
        </>
      ),
      foot: itemsIn(all.sites.length, nouns),
    },
    ...costColumns(selection, ({ item }: OpenSite) => costs.get(item)),
    (nouns.weight != null || Boolean(summary.planning?.times || summary.planning?.capacities)) && {
      name: capitalised(nouns.targets),
      isNumber: true,
      cell: ({ targets }) => formatCount(targets),
    },
    {
      name: `${capitalised(demandNoun(nouns))} served`,
      isNumber: true,
      cell: ({ demand }) => amount(demand),
      bar: ({ demand }) => demand / all.sites[0].demand,
      foot: amount(total(({ demand }) => demand)),
    },
    Boolean(summary.planning?.capacities) && {
      name: "Capacity",
      isNumber: true,
      cell: ({ capacity }) => amount(capacity ?? 0),
    },
    { name: "If lost", isNumber: true, cell: (site) => lossInWords(site, told) },
  ];
}

export function demandColumns(all: Assignments, { told, outcome }: Answered): (Column<Assignment> | false)[] {
  const { nouns, summary } = told;
  return [
    { name: capitalised(nouns.target), sortBy: "target", cell: ({ label }) => <bdi>{label}</bdi> },
    all.regionColumn != null && { name: capitalised(all.regionColumn), sortBy: "region", cell: ({ region }) => region },
    (nouns.weight != null || Boolean(summary.planning?.capacities)) && {
      name: demandName(told),
      sortBy: "weight",
      isNumber: true,
      cell: ({ weight }) => amount(weight),
    },
    {
      name: "Served by",
      sortBy: "item",
      cell: ({ itemLabel }) =>
        itemLabel == null ? (
          <span class="details-left-out">Left out</span>
        ) : (
          <bdi>{nameOfItem(itemLabel, outcome, told)}</bdi>
        ),
    },
    (summary.planning?.times ?? 1) > 1 && {
      name: "In reach",
      isNumber: true,
      cell: ({ inReach }) => formatCount(inReach),
    },
    all.rows.some(({ distance, nearestDistance }) => (distance ?? nearestDistance) != null) && {
      name: "Distance",
      sortBy: "distance",
      isNumber: true,
      cell: ({ distance, nearestDistance }) => away(distance ?? nearestDistance, all),
    },
  ];
}

export const shareServed = ({ served, demand }: Region) => (demand > 0 ? served / demand : 0);

export function regionColumns(all: Assignments, told: Telling): (Column<Region> | false)[] {
  return [
    {
      name: capitalised(all.regionColumn ?? "region"),
      sortBy: "name",
      cell: ({ name }) => <bdi>{name || "None"}</bdi>,
    },
    {
      name: capitalised(demandNoun(told.nouns)),
      sortBy: "demand",
      isNumber: true,
      cell: ({ demand }) => amount(demand),
    },
    told.summary.objective === "coverage" && {
      name: "Served",
      sortBy: "share",
      isNumber: true,
      cell: (region) => formatShare(shareServed(region)),
      bar: shareServed,
    },
    all.regions.some(({ meanDistance }) => meanDistance != null) && {
      name: "Mean distance",
      sortBy: "meanDistance",
      isNumber: true,
      cell: ({ meanDistance }) => away(meanDistance, all),
    },
  ];
}
