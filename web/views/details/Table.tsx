import type { ComponentChildren } from "preact";

export interface Column<Row> {
  name: string;
  cell(row: Row): ComponentChildren;
  isNumber?: boolean;
  /** Draws a bar of this share under the figure. */
  bar?(row: Row): number;
  /** Its name in `Order`, if the table can be sorted by it. */
  sortBy?: string;
  foot?: ComponentChildren;
}

export interface Order {
  by: string;
  descending: boolean;
}

interface TableProps<Row> {
  /** The first names each row. */
  columns: (Column<Row> | false)[];
  rows: readonly Row[];
  order?: Order;
  onSort?(order: Order): void;
}

export function Table<Row>({ columns: wanted, rows, order, onSort }: TableProps<Row>) {
  const columns = wanted.filter((column) => column !== false);
  const cells = (content: (column: Column<Row>) => ComponentChildren) =>
    columns.map((column, place) =>
      place === 0 ? (
        <th key={column.name} scope="row">
          {content(column)}
        </th>
      ) : (
        <td key={column.name} class={column.isNumber ? "num" : undefined}>
          {content(column)}
        </td>
      ),
    );
  const heading = ({ name, isNumber = false, sortBy }: Column<Row>) => {
    const isSorted = order !== undefined && order.by === sortBy;
    const sort = () => sortBy && onSort?.({ by: sortBy, descending: isSorted ? !order.descending : isNumber });
    return (
      <th
        key={name}
        scope="col"
        class={isNumber ? "num" : undefined}
        aria-sort={isSorted ? (order.descending ? "descending" : "ascending") : undefined}
      >
        {sortBy && onSort ? (
          <button type="button" class="details-sort" onClick={sort}>
            {name}
          </button>
        ) : (
          name
        )}
      </th>
    );
  };
  return (
    <table class="table">
      <thead>
        <tr>{columns.map(heading)}</tr>
      </thead>
      <tbody>
        {rows.map((row, place) => (
          <tr key={place}>
            {cells(({ cell, bar }) => (
              <>
                {cell(row)}
                {bar && <span class="details-bar" style={{ width: `${100 * Math.max(0, bar(row) || 0)}%` }} />}
              </>
            ))}
          </tr>
        ))}
      </tbody>
      {columns[0].foot && (
        <tfoot>
          <tr>{cells(({ foot }) => foot)}</tr>
        </tfoot>
      )}
    </table>
  );
}
