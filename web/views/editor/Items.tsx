import { useMemo, useState } from "preact/hooks";
import { Button, Field, Segmented, TableScroll } from "../../ui";
import { formatCount, plural } from "../../ui/format";
import { CostList } from "./CostList";
import { type Column, columnsOf } from "./columns";
import { type Draft, folded, matching, type Standing, withValue } from "./draft";
import { Pager, pageStart } from "./Pager";

const ITEMS_A_PAGE = 50;
const STANDINGS: { value: Standing; label: string; verb: string }[] = [
  { value: "free", label: "Optional", verb: "Make optional" },
  { value: "required", label: "Required", verb: "Require" },
  { value: "excluded", label: "Excluded", verb: "Exclude" },
  { value: "existing", label: "Existing", verb: "Mark as existing" },
];

interface ItemsProps {
  labels: string[];
  draft: Draft;
  onChange(draft: Draft): void;
}

interface CellProps {
  column: Column;
  label: string;
  text: string;
  onChange(text: string): void;
}

/** More groups than this make a menu slow to draw and to read, and their number is typed. */
const MOST_GROUPS_IN_A_MENU = 40;

function Cell({ column: { groupCount }, label, text, onChange }: CellProps) {
  const shared = { "aria-label": label, value: text };
  if (groupCount === undefined) {
    return <input {...shared} inputMode="decimal" onInput={(event) => onChange(event.currentTarget.value)} />;
  }
  if (groupCount > MOST_GROUPS_IN_A_MENU) {
    const commit = (input: HTMLInputElement) => {
      if (input.reportValidity()) onChange(input.value);
      else input.value = text;
    };
    return (
      <input
        {...shared}
        type="number"
        required
        min={1}
        max={groupCount}
        onChange={(event) => commit(event.currentTarget)}
      />
    );
  }
  return (
    <select {...shared} onChange={(event) => onChange(event.currentTarget.value)}>
      {Array.from({ length: groupCount }, (_, group) => (
        <option key={group}>{group + 1}</option>
      ))}
    </select>
  );
}

function SetAll({ column, items, onChange }: { column: Column; items: number[]; onChange(draft: Draft): void }) {
  const [text, setText] = useState("1");
  const name = column.name.toLowerCase();
  return (
    <span class="editor-set-all">
      <Cell column={column} label={`New ${name} for all listed`} text={text} onChange={setText} />
      <Button onClick={() => onChange(column.set(items, text))}>Set {name}</Button>
    </span>
  );
}

export function Items({ labels, draft, onChange }: ItemsProps) {
  const [query, setQuery] = useState("");
  const [only, setOnly] = useState<Standing | "all">("all");
  const [wantedStart, setStart] = useState(0);
  const { standings } = draft;
  const names = useMemo(() => labels.map(folded), [labels]);
  const found = useMemo(() => matching(names, query), [names, query]);
  const listed = useMemo(
    () => (only === "all" ? found : found.filter((item) => standings[item] === only)),
    [found, only, standings],
  );
  const filters = useMemo(() => {
    const counts = { free: 0, required: 0, excluded: 0, existing: 0 };
    for (const standing of standings) counts[standing] += 1;
    const counted = STANDINGS.slice(1).map(({ value, label }) => ({
      value,
      label: `${label} ${formatCount(counts[value])}`,
    }));
    return [{ value: "all" as const, label: "All" }, ...counted];
  }, [standings]);
  const start = pageStart(wantedStart, ITEMS_A_PAGE, listed.length);
  const columns = columnsOf(draft);
  const stand = (items: number[], to: Standing) => onChange({ ...draft, standings: withValue(standings, items, to) });
  const search = (text: string) => {
    setQuery(text);
    setStart(0);
  };
  // A text field would run the lines of a pasted column together.
  const pasteNames = (event: ClipboardEvent) => {
    const lines = (event.clipboardData?.getData("text/plain") ?? "").split(/[\r\n]+/).filter((line) => line.trim());
    if (lines.length < 2) return;
    event.preventDefault();
    search(lines.map((line) => `"${line.trim()}"`).join("; "));
  };
  return (
    <section class="editor-items" aria-label="Items">
      <div class="editor-search">
        <Field label="Search items">
          <input
            type="search"
            value={query}
            placeholder="Part of a name; another; or paste a column"
            onInput={(event) => search(event.currentTarget.value)}
            onPaste={pasteNames}
          />
        </Field>
        <Segmented<Standing | "all"> label="Show" value={only} options={filters} onChange={setOnly} />
      </div>
      <fieldset class="editor-bulk" disabled={listed.length === 0}>
        <legend class="field-label" aria-live="polite">
          For the {plural(listed.length, "item")} listed
        </legend>
        {STANDINGS.map(({ value, verb }) => (
          <Button key={value} onClick={() => stand(listed, value)}>
            {verb}
          </Button>
        ))}
        {columns.map((column) => (
          <SetAll key={column.name} column={column} items={listed} onChange={onChange} />
        ))}
      </fieldset>
      <CostList columns={columns.filter(({ setEach }) => setEach)} onChange={onChange} />
      <TableScroll key={start} label="Table of the items">
        <table class="table editor-table">
          <thead>
            <tr>
              {["Item", "Standing", ...columns.map(({ name }) => name)].map((name) => (
                <th key={name} scope="col">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {listed.slice(start, start + ITEMS_A_PAGE).map((item) => (
              <tr key={item} data-standing={standings[item]}>
                <th scope="row">{labels[item]}</th>
                <td>
                  <select
                    aria-label={`Standing of ${labels[item]}`}
                    value={standings[item]}
                    onChange={(event) => stand([item], event.currentTarget.value as Standing)}
                  >
                    {STANDINGS.map(({ value, label }) => (
                      <option key={value} value={value}>
                        {label}
                      </option>
                    ))}
                  </select>
                </td>
                {columns.map((column) => (
                  <td key={column.name}>
                    <Cell
                      column={column}
                      label={`${column.name} of ${labels[item]}`}
                      text={column.textOf(item)}
                      onChange={(text) => onChange(column.set([item], text))}
                    />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {listed.length === 0 && <p class="editor-none muted">No item matches.</p>}
      </TableScroll>
      <Pager noun="items" start={start} size={ITEMS_A_PAGE} total={listed.length} onChange={setStart} />
    </section>
  );
}
