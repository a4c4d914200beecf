import type { Evaluation } from "#engine/single";
import { type ComparedPlan, compared, latestCompared } from "../../state/compared";
import { Button, TableScroll } from "../../ui";
import { formatCount, formatShare } from "../../ui/format";
import { capitalised } from "../../ui/nouns";
import type { Telling } from "../solve/verdict";
import { type Column, Table } from "./Table";

export interface NamedPlan {
  name: string;
  plan: Omit<Evaluation, "feasible">;
  /** Unset for the answer, which the picture shows anyway. */
  shown?: ComparedPlan;
}

interface PlanTableProps {
  label: string;
  rows: NamedPlan[];
  told: Telling;
  extra?: Column<NamedPlan>;
}

function show(plan: ComparedPlan | undefined): void {
  latestCompared.value = plan;
  document.querySelector(".picture")?.scrollIntoView({ block: "nearest" });
}

/** Plans side by side. Any of them can be put in the picture. */
export function PlanTable({ label, rows, told, extra }: PlanTableProps) {
  const { nouns, terms, summary } = told;
  const columns: (Column<NamedPlan> | false)[] = [
    { name: "Plan", cell: ({ name }) => name },
    { name: capitalised(nouns.items), isNumber: true, cell: ({ plan }) => formatCount(plan.items.length) },
    (terms.figure !== "cost" || summary.budget != null) && {
      name: terms.name,
      isNumber: true,
      cell: ({ plan }) => terms.printed({ ...plan, upperBound: null, distanceLowerBound: undefined }).found,
    },
    rows.some(({ plan }) => plan.share != null) && {
      name: "Share",
      isNumber: true,
      cell: ({ plan }) => formatShare(plan.share),
    },
    extra ?? false,
    {
      name: "Picture",
      isNumber: true,
      cell: ({ name, shown }) => (
        <span class="details-actions">
          <Button
            aria-label={`Show ${name}`}
            aria-pressed={compared.value?.name === shown?.name}
            onClick={() => show(shown)}
          >
            Show
          </Button>
        </span>
      ),
    },
  ];
  return (
    <TableScroll label={label}>
      <Table columns={columns} rows={rows} />
    </TableScroll>
  );
}
