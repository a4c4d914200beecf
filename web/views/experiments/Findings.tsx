import type { Axis, Cell, Curve, ExperimentReport, Figure, ReportSection, Table } from "#engine/single";
import { Chart, type Series } from "../../charts";
import { Card, TableScroll } from "../../ui";
import { formatSeconds, plural } from "../../ui/format";

/** A table of more columns needs the card's whole width. */
const NARROW_COLUMNS = 4;

const axisOf = ({ label, log, seconds, range }: Axis) => ({
  label,
  log,
  domain: range ?? undefined,
  format: seconds ? formatSeconds : undefined,
});

const seriesOf = ({ name, method, reference, steps, points }: Curve): Series => ({
  name,
  color: method + 1,
  dashed: reference,
  mark: steps ? "step" : reference ? "line" : "line-dots",
  points,
});

function FigureChart({ figure: { title, x, y, curves }, height }: { figure: Figure; height?: number }) {
  return <Chart {...{ title, height }} x={axisOf(x)} y={axisOf(y)} series={curves.map(seriesOf)} empty="No runs yet" />;
}

function Figures({ cell }: { cell: Cell }) {
  return (
    <td class="num">
      <span class="experiment-ours" title={cell.runs > 0 ? `From ${plural(cell.runs, "run")}` : undefined}>
        {cell.text}
        {cell.unfinished && (
          <span class="experiment-mark" role="img" aria-label="with unfinished runs">
            *
          </span>
        )}
      </span>
      {cell.publishedText != null && (
        <span class="experiment-published">
          <span class="visually-hidden">paper: </span>
          {cell.publishedText}
        </span>
      )}
    </td>
  );
}

function FindingsTable({ table, section }: { table: Table; section: string }) {
  const cells = table.rows.flatMap((row) => row.cells);
  const hasBars = table.rows.some((row) => row.bar != null);
  const isNarrow = table.columns.length <= NARROW_COLUMNS;
  return (
    <div class={`experiment-table ${isNarrow ? "experiment-narrow" : "experiment-wide"}`}>
      <div class="experiment-key">
        <h3>{table.title}</h3>
        {cells.some((cell) => cell.publishedText != null) && (
          <span aria-hidden="true">
            <strong>ours</strong> <span class="experiment-published">paper</span>
          </span>
        )}
        {cells.some((cell) => cell.unfinished) && (
          <span class="muted">
            <span class="experiment-mark">*</span> a run ended at a limit
          </span>
        )}
      </div>
      <TableScroll label={`${section}: ${table.title}`}>
        <table class="table">
          <thead>
            <tr>
              <th scope="col">{table.corner}</th>
              {table.columns.map((column) => (
                <th key={column} scope="col" class="num">
                  {column}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {table.rows.map(({ label, cells, bar }) => (
              <tr key={label}>
                <th scope="row" class={hasBars ? "experiment-barred" : undefined}>
                  {label}
                  {bar != null && (
                    <span
                      class="experiment-bar"
                      data-bound={cells[2]?.value != null}
                      style={{ width: `${100 * bar}%` }}
                    />
                  )}
                </th>
                {cells.map((cell, at) => (
                  <Figures key={table.columns[at]} cell={cell} />
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </TableScroll>
    </div>
  );
}

function SectionCard({ section: { title, figures, tables } }: { section: ReportSection }) {
  return (
    <Card title={title}>
      <div class={figures.length > 0 ? "experiment-findings" : undefined}>
        {figures.map((figure) => (
          <FigureChart key={figure.title} figure={figure} height={figures.length === 1 ? 300 : undefined} />
        ))}
        {tables.map((table) => (
          <FindingsTable key={table.title} table={table} section={title} />
        ))}
      </div>
    </Card>
  );
}

export function Findings({ report }: { report: ExperimentReport }) {
  return (
    <>
      {report.sections.map((section) => (
        <SectionCard key={section.title} section={section} />
      ))}
    </>
  );
}
