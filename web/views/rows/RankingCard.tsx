import { useState } from "preact/hooks";
import type { Outcome, RankedRow } from "#engine/single";
import { Chart } from "../../charts";
import { instance, nameOf, type OpenInstance } from "../../state/instance";
import { reporting } from "../../state/notices";
import { run } from "../../state/run";
import { Button, Card } from "../../ui";
import { download, fileStem } from "../../ui/download";
import { formatCount, formatValue } from "../../ui/format";
import { termsOf } from "../../ui/terms";
import { useAsked } from "../../ui/use-asked";
import { PAGE, Paged } from "../details/Paged";
import { type Column, Table } from "../details/Table";
import { ROW_FILES, rowsEngine } from "./files";
import "../details/details.css";
import "./rows.css";

type Ranked = RankedRow & { rank: number; figure: number };

/** More points than this are a line, without a dot for each. */
const MOST_DOTS = 40;

function Ranking({ open, outcome }: { open: OpenInstance; outcome: Outcome }) {
  const [shown, setShown] = useState(PAGE);
  const asked = useAsked(`${outcome.ranking}`, () => rowsEngine.ranking(outcome));
  // Whatever the question, the ranking is by value or by total distance.
  const terms = termsOf({ ...open.summary, planning: undefined });
  const rows = (asked.value ?? []).map((row, place): Ranked => {
    const figures = { value: row.value, upperBound: null, totalDistance: row.totalDistance ?? undefined };
    return { ...row, rank: place + 1, figure: terms.found(figures) ?? 0 };
  });
  const largest = rows.reduce((most, { standsFor }) => Math.max(most, standsFor), 0);
  const columns: (Column<Ranked> | false)[] = [
    { name: "Row", cell: ({ label }) => <bdi>{label}</bdi> },
    { name: "Rank", isNumber: true, cell: ({ rank }) => formatCount(rank) },
    {
      name: "Stands for",
      isNumber: true,
      cell: ({ standsFor }) => formatCount(standsFor),
      bar: ({ standsFor }) => standsFor / largest,
    },
    !terms.isLeast && { name: "Gain", isNumber: true, cell: ({ gain }) => formatValue(gain) },
    { name: `${terms.name} so far`, isNumber: true, cell: ({ figure }) => formatValue(figure) },
  ];
  const points = rows.map(({ rank, figure, label }) => ({ x: rank, y: figure, note: `Adds ${label}` }));
  const stem = fileStem(nameOf(open).replace(/\.(json|csv|npy)$/i, ""));
  const save = ({ ending, content }: (typeof ROW_FILES)[number]) =>
    reporting("Could not write the file", async () => download(stem + ending, await content(outcome)));
  return (
    <>
      <div class="rows-ranking">
        <Paged
          label="Table of the ranking"
          asked={asked}
          left={rows.length - shown}
          onMore={() => setShown(shown + PAGE)}
        >
          <Table columns={columns} rows={rows.slice(0, shown)} />
        </Paged>
        <Chart
          title={`${terms.name} against the number chosen`}
          x={{ label: "Rows chosen", integer: true }}
          y={{ label: terms.name }}
          series={[{ name: terms.name, points, color: "found", mark: rows.length > MOST_DOTS ? "line" : "line-dots" }]}
          legend={false}
        />
      </div>
      <p class="muted small">
        Each adds the most to those above it. The guarantee is for all of them: the best few need not be the first few.
      </p>
      <div class="row not-presenting">
        {ROW_FILES.map((file) => (
          <Button key={file.title} icon="download" onClick={() => save(file)}>
            {file.action}
          </Button>
        ))}
      </div>
    </>
  );
}

export default function RankingCard() {
  const [open, outcome] = [instance.value, run.value?.answer?.outcome];
  if (!open) return null;
  return (
    <Card title="Ranking">
      {outcome?.ranking?.length ? (
        <Ranking key={open.spec.key} open={open} outcome={outcome} />
      ) : (
        <p class="muted">{outcome ? "No row was chosen." : "The chosen rows are ranked here once a run has ended."}</p>
      )}
    </Card>
  );
}
