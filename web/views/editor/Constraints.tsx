import { useMemo, useState } from "preact/hooks";
import type { WrittenConstraint } from "#engine/single";
import { Button, Field, NumberField } from "../../ui";
import { plural } from "../../ui/format";
import { type ConstraintType, newConstraint, ordinalOf, withValue } from "./draft";
import { Pager, pageStart } from "./Pager";

type Partition = Extract<WrittenConstraint, { type: "partition" }>;

const NAMES: Record<ConstraintType, string> = {
  knapsack: "Budget",
  cardinality: "Item limit",
  partition: "Group limits",
};
const GROUPS_A_PAGE = 6;
/** The engine counts in 32 bits. */
const COUNT = { min: 0, max: 1e9, integer: true };

function GroupLimits({ partition, onChange }: { partition: Partition; onChange(next: Partition): void }) {
  const { groups, limits } = partition;
  const [wantedStart, setStart] = useState(0);
  const start = pageStart(wantedStart, GROUPS_A_PAGE, limits.length);
  const sizes = useMemo(() => {
    const counts = new Array<number>(limits.length).fill(0);
    for (const group of groups) counts[group] += 1;
    return counts;
  }, [groups, limits.length]);
  const setLimits = (next: number[]) => onChange({ ...partition, limits: next });
  const add = () => {
    setLimits([...limits, limits.at(-1) ?? 1]);
    setStart(limits.length);
  };
  return (
    <>
      <div class="editor-groups">
        {limits.slice(start, start + GROUPS_A_PAGE).map((limit, offset) => (
          <NumberField
            key={start + offset}
            label={`Most from group ${start + offset + 1}`}
            hint={`of ${plural(sizes[start + offset], "item")}`}
            value={limit}
            {...COUNT}
            onChange={(value) => setLimits(withValue(limits, [start + offset], value))}
          />
        ))}
      </div>
      <Pager noun="groups" start={start} size={GROUPS_A_PAGE} total={limits.length} onChange={setStart} />
      {limits.length > 2 && (
        <NumberField
          label="One limit for every group"
          value={limits.every((limit) => limit === limits[0]) ? limits[0] : undefined}
          {...COUNT}
          onChange={(value) => setLimits(limits.map(() => value))}
          onClear={() => undefined}
        />
      )}
      <div class="row">
        <Button variant="quiet" icon="plus" onClick={add}>
          Add a group
        </Button>
        {sizes.at(-1) === 0 && (
          <Button variant="quiet" icon="minus" onClick={() => setLimits(limits.slice(0, -1))}>
            Drop group {limits.length}
          </Button>
        )}
      </div>
    </>
  );
}

function Fields({ constraint, onChange }: { constraint: WrittenConstraint; onChange(next: WrittenConstraint): void }) {
  if (constraint.type === "partition") return <GroupLimits partition={constraint} onChange={onChange} />;
  if (constraint.type === "cardinality") {
    const setLimit = (limit: number) => onChange({ ...constraint, limit });
    return <NumberField label="Most items" value={constraint.limit} {...COUNT} onChange={setLimit} />;
  }
  return (
    <Field label="Most to spend">
      <input
        inputMode="decimal"
        value={constraint.budget}
        onInput={(event) => onChange({ ...constraint, budget: event.currentTarget.value })}
      />
    </Field>
  );
}

interface ConstraintsProps {
  constraints: WrittenConstraint[];
  items: number;
  onChange(constraints: WrittenConstraint[]): void;
}

export function Constraints({ constraints, items, onChange }: ConstraintsProps) {
  return (
    <section class="editor-constraints" aria-label="Constraints">
      <h3>Constraints</h3>
      {constraints.length === 0 && <p class="muted small">There are none: any set of items may be chosen.</p>}
      {constraints.map((constraint, index) => {
        const name = NAMES[constraint.type] + ordinalOf(constraints, index);
        return (
          <fieldset key={name} class="editor-constraint">
            <legend>{name}</legend>
            <Button
              variant="quiet"
              icon="close"
              class="editor-remove"
              aria-label={`Remove ${name.toLowerCase()}`}
              onClick={() => onChange(constraints.toSpliced(index, 1))}
            />
            <Fields constraint={constraint} onChange={(next) => onChange(constraints.with(index, next))} />
          </fieldset>
        );
      })}
      <div class="editor-add">
        {(Object.keys(NAMES) as ConstraintType[]).map((type) => (
          <Button key={type} icon="plus" onClick={() => onChange([...constraints, newConstraint(type, items)])}>
            Add {NAMES[type].toLowerCase()}
          </Button>
        ))}
      </div>
    </section>
  );
}
