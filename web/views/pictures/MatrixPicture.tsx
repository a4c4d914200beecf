import { useMemo, useRef, useState } from "preact/hooks";
import type { Matrix, MatrixRow } from "#engine/single";
import { useWidth } from "../../charts";
import { formatCount, formatPercent, formatValue, plural } from "../../ui/format";
import { Figure, type Reading, shortened, Tip } from "./Figure";
import { box, Layers, shadeOf } from "./paths";
import type { PictureProps } from "./types";

type MatrixProps = PictureProps & { matrix: Matrix; grouped: boolean };
type Cell = [row: number, column: number];

const MOVES: Record<string, Cell> = { ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] };
/** The mean width of a character, in root ems. */
const CHARACTER = 0.42;

/** An item without a label has its index for one. */
const nameOf = ({ item, label }: MatrixRow) => (label === String(item) ? `Item ${label}` : label);

const longest = (list: { label: string }[]) => Math.max(0, ...list.map(({ label }) => label.length));

function layOut({ matrix: { rows, columns }, compact }: MatrixProps, width: number, em: number) {
  const rowCharacters = Math.min(Math.max(10, longest(rows)), Math.floor((0.4 * width) / (CHARACTER * em)), 36);
  const left = (rowCharacters * CHARACTER + 1.2) * em;
  const columnWidth = Math.min(4 * em, (width - left) / Math.max(1, columns.length));
  const named = columnWidth >= 0.85 * em && columns.every(({ targets }) => targets === 1);
  const upright = (longest(columns) + 1) * CHARACTER * em > columnWidth;
  const columnCharacters = Math.min(longest(columns), compact ? 10 : 20);
  const top = !named ? 2 : upright ? (columnCharacters * CHARACTER + 0.8) * em : 1.3 * em;
  const bars = (compact ? 2.2 : 3.5) * em;
  const room = (compact ? 15 : 30) * em;
  const rowHeight = Math.min((compact ? 1.5 : 1.75) * em, room / Math.max(1, rows.length));
  const bottom = top + rows.length * rowHeight;
  const steady = compact && rows.length > 0 ? room : 0;
  const height = Math.max(bottom, top + steady) + 0.5 * em + bars + 5;
  return { left, top, bottom, height, bars, columnWidth, rowHeight, rowCharacters, columnCharacters, named, upright };
}

type Layout = ReturnType<typeof layOut>;

function Cells({ matrix: { rows, columns }, items, layout, em }: MatrixProps & { layout: Layout; em: number }) {
  const { left, top, bottom, bars, columnWidth, rowHeight } = layout;
  const gap = columnWidth >= 5 ? 1 : 0;
  // On whole pixels, or neighbours would show a seam.
  const edge = (column: number) => Math.round(left + column * columnWidth);
  const inColumn = (column: number, y: number, height: number) =>
    box([edge(column), y], edge(column + 1) - edge(column) - gap, height);
  const strongest = Math.max(...rows.map(({ offered }) => Math.max(...offered)));
  const cells = new Layers<string>();
  rows.forEach(({ item, offered, serving }, row) => {
    const chosen = items.includes(item);
    offered.forEach((share, column) => {
      const mark = inColumn(column, top + row * rowHeight, rowHeight - 1);
      if (share > serving[column]) cells.add(`${chosen ? "overlap" : "unused"} ${shadeOf(share / strongest)}`, mark);
      if (serving[column] > 0) cells.add(`serving ${shadeOf(serving[column] / strongest)}`, mark);
    });
  });
  const tallest = Math.max(...columns.map(({ most, targets }) => most / targets)) || 1;
  const barsOf = (figure: "got" | "most") =>
    columns.map((entry, column) => {
      const height = (bars * entry[figure]) / entry.targets / tallest;
      return inColumn(column, bottom + 0.5 * em + bars - height, height);
    });
  return (
    <>
      {cells.map((d, style) => {
        const [kind, shade] = style.split(" ");
        return <path key={style} class={`picture-cell-${kind}`} d={d} opacity={shade} />;
      })}
      <path class="picture-bar-missed" d={barsOf("most").join("")} />
      <path class="picture-cell-serving" d={barsOf("got").join("")} />
    </>
  );
}

function Headings(props: MatrixProps & { layout: Layout; em: number }) {
  const { matrix, items, focus, ruledOut, layout, em } = props;
  const { left, top, bottom, bars, columnWidth, rowHeight, rowCharacters, columnCharacters, named, upright } = layout;
  const right = left + matrix.columns.length * columnWidth;
  return (
    <g font-size={Math.min(0.8125 * em, rowHeight + 1)}>
      {matrix.rows.map((entry, row) => {
        const { item } = entry;
        const [chosen, text] = [items.includes(item), shortened(nameOf(entry), rowCharacters)];
        const struck = text.length * CHARACTER * em + 4;
        return (
          <g key={item} transform={`translate(0 ${top + row * rowHeight})`}>
            <rect class={chosen ? "picture-row-chosen" : "picture-row"} width={right} height={rowHeight - 1} />
            {item === focus && <rect class="picture-focus" x={1} width={right - 1} height={rowHeight - 1} />}
            <text
              class={chosen ? "picture-heading-chosen" : "chart-text"}
              x={left - 8}
              y={rowHeight / 2}
              dy="0.3em"
              text-anchor="end"
            >
              {text}
            </text>
            {ruledOut.includes(item) && <path class="picture-struck" d={`M${left - 6} ${rowHeight / 2}h${-struck}`} />}
          </g>
        );
      })}
      <text class="chart-text" x={left - 8} y={bottom + 0.5 * em + bars} text-anchor="end">
        Together
      </text>
      {named &&
        matrix.columns.map(({ label }, column) => (
          <text
            key={column}
            class="chart-text"
            transform={`translate(${left + (column + 0.5) * columnWidth} ${top - 6}) rotate(${upright ? -90 : 0})`}
            dy={upright ? "0.3em" : 0}
            text-anchor={upright ? "start" : "middle"}
          >
            {shortened(label, columnCharacters)}
          </text>
        ))}
    </g>
  );
}

function read({ matrix, items, summary }: MatrixProps, layout: Layout, [row, column]: Cell): Reading | undefined {
  const [entry, targets] = [matrix.rows.at(row), matrix.columns.at(column)];
  if (!targets) return undefined;
  const name = targets.targets === 1 ? `Target ${targets.label}` : plural(targets.targets, "target");
  const together =
    summary.distanceOffset == null
      ? `${name}: ${formatValue(targets.got)} of ${formatValue(targets.most)}`
      : `${name}: ${formatPercent(targets.got / targets.most)} of the distance that could be saved`;
  const at: Reading["at"] = [
    layout.left + (column + 0.5) * layout.columnWidth,
    layout.top + (row + 0.5) * layout.rowHeight,
  ];
  if (!entry) return { at, title: "Together", lines: [together] };
  const spare = items.includes(entry.item) ? "Reaches it too" : "Would reach it";
  const part = entry.serving[column] > 0 ? "Serves it" : entry.offered[column] > 0 ? spare : "Does not reach it";
  return { at, title: nameOf(entry), lines: [together, part] };
}

function captionOf({ matrix, items, summary }: MatrixProps): string {
  const targets = plural(summary.targets, ["cut", "cascade"].includes(summary.objective) ? "node" : "target");
  if (items.length === 0) return `${plural(summary.items, "item")} and ${targets}`;
  const chosen = (verb: string, ending: string) =>
    `${plural(items.length, "item")} ${verb}${items.length === 1 ? ending : ""}`;
  if (["influence", "cascade"].includes(summary.objective)) {
    const mean = matrix.columns.reduce((sum, { got }) => sum + got, 0);
    return `${chosen("reach", "es")} ${formatValue(Number(mean.toFixed(1)))} of ${targets} on average`;
  }
  const verb = summary.objective === "cut" ? "link" : summary.objective === "coverage" ? "cover" : "serve";
  const whom = matrix.served === summary.targets ? "all" : `${formatCount(matrix.served)} of`;
  return `${chosen(verb, "s")}${verb === "link" ? " to" : ""} ${whom} ${targets}`;
}

function noteOf({ matrix: { rows, columns }, items, summary, grouped }: MatrixProps): string {
  const merged = columns[0]?.targets ?? 1;
  const listed = items.length > 0 ? items.length : summary.items;
  return [
    merged > 1 ? `A column stands for ${formatCount(merged)} targets` : "A column is a target",
    grouped ? ", and they are sorted by the item that serves them." : ".",
    " The bars show what each gets of the most that it could.",
    rows.length < listed ? ` The first ${rows.length} of ${plural(listed, "item")} are shown.` : "",
  ].join("");
}

const swatch = (kind: string) => <rect class={kind} x={-7} y={-5} width={14} height={10} />;

/** Items as rows and targets as columns, over a bar for what each target gets. */
export function MatrixPicture(props: MatrixProps) {
  const { matrix, items, compact, onPick } = props;
  const [frame, svg] = [useRef<HTMLDivElement>(null), useRef<SVGSVGElement>(null)];
  const { width, em } = useWidth(frame);
  const [cursor, setCursor] = useState<Cell>();
  const layout = layOut(props, width, em);
  const cells = useMemo(() => <Cells {...props} {...{ layout, em }} />, [matrix, width, em, compact]);
  const within = ([row, column]: Cell): Cell => [
    Math.max(0, Math.min(matrix.rows.length, row)),
    Math.max(0, Math.min(matrix.columns.length - 1, column)),
  ];
  const cellAt = ({ clientX, clientY }: MouseEvent) => {
    const { left = 0, top = 0 } = svg.current?.getBoundingClientRect() ?? {};
    const [down, across] = [clientY - top - layout.top, clientX - left - layout.left];
    return within([Math.floor(down / layout.rowHeight), Math.floor(across / layout.columnWidth)]);
  };
  const pick = ([row]: Cell) => row < matrix.rows.length && onPick?.(matrix.rows[row].item);
  const onKeyDown = (event: KeyboardEvent) => {
    const move = MOVES[event.key];
    if (move) setCursor(cursor ? within([cursor[0] + move[0], cursor[1] + move[1]]) : [0, 0]);
    else if (["Enter", " "].includes(event.key) && cursor && onPick) pick(cursor);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const caption = captionOf(props);
  const reading = cursor && read(props, layout, cursor);
  const entries = [
    { name: "Serves best", mark: swatch("picture-cell-serving") },
    { name: "Overlaps", mark: swatch("picture-cell-overlap") },
    (compact || matrix.rows.some(({ item }) => !items.includes(item))) && {
      name: "Not chosen",
      mark: swatch("picture-cell-unused"),
    },
    {
      name: props.summary.objective === "coverage" ? "Left out" : "Short of the most",
      mark: swatch("picture-bar-missed"),
    },
  ];
  return (
    <Figure {...{ caption, entries, compact }} note={noteOf(props)} svg={() => svg.current}>
      <div ref={frame} class="picture-matrix" data-picking={Boolean(onPick)} style={{ height: `${layout.height}px` }}>
        {width > 0 && (
          <svg
            ref={svg}
            width={width}
            height={layout.height}
            role="img"
            aria-label={`${caption}. Arrow keys read the cells${onPick ? " and Enter picks a row" : ""}.`}
            tabindex={0}
            onPointerMove={(event) => setCursor(cellAt(event))}
            onPointerDown={(event) => setCursor(cellAt(event))}
            onPointerLeave={(event) => event.pointerType === "mouse" && setCursor(undefined)}
            onClick={(event) => pick(cellAt(event))}
            onBlur={() => setCursor(undefined)}
            onKeyDown={onKeyDown}
          >
            <Headings {...props} {...{ layout, em }} />
            {cells}
            {reading && <circle class="chart-cursor" cx={reading.at[0]} cy={reading.at[1]} r={5} />}
          </svg>
        )}
        <Tip reading={reading} width={width} />
      </div>
    </Figure>
  );
}
