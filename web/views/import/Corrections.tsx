import { useRef, useState } from "preact/hooks";
import type { Field, Preview } from "#engine/single";
import { Button } from "../../ui";
import { Control } from "./Control";
import type { ImportJob } from "./import-job";

const SECTIONS: Record<Field["section"], string> = {
  problem: "More about the problem",
  columns: "Columns",
  file: "How the file is read",
};

/** Takes the user to the control of an option, wherever it is folded away. */
export function focusOption(from: Element, key: string): void {
  const control = from.closest("dialog")?.querySelector<HTMLElement>(`[name="${CSS.escape(key)}"]`);
  const fold = control?.closest("details");
  if (fold) fold.open = true;
  control?.focus();
}

/** A half-typed value stops the reader before it offers the later fields. Those stay, so the form keeps its shape. */
export function useSteadyFields({ fields, fault, kind }: Preview): Field[] {
  const last = useRef({ fields, kind });
  const inField = fault && fault.place === fault.option && kind === last.current.kind;
  const fresh = (field: Field) => fields.find(({ key }) => key === field.key) ?? field;
  const isNew = fields.some(({ key }) => !last.current.fields.some((field) => field.key === key));
  last.current = { fields: inField && !isNew ? last.current.fields.map(fresh) : fields, kind };
  return last.current.fields;
}

/** Everything that the reader lets a user correct. Which fields there are, and what they take, is its to say. */
export function Corrections({ fields, fault, job }: Pick<Preview, "fields" | "fault"> & { job: ImportJob }) {
  const { options } = job.state.value;
  const [unfolded, setUnfolded] = useState<Record<string, boolean>>({ problem: true, columns: true });
  return (
    <section class="import-corrections" aria-label="Corrections">
      {Object.entries(SECTIONS).map(([section, title]) => {
        const own = fields.filter((field) => field.section === section);
        const open = unfolded[section] || own.some(({ key }) => key === fault?.option);
        const remember = (now: boolean) => setUnfolded((old) => ({ ...old, [section]: now }));
        return (
          own.length > 0 && (
            <details key={section} open={open} onToggle={(event) => remember(event.currentTarget.open)}>
              <summary>{title}</summary>
              <div class="import-fields">
                {own.map((field) => (
                  <Control key={field.key} {...{ field, fault, job }} />
                ))}
              </div>
            </details>
          )
        );
      })}
      {Object.keys(options).length > 0 && (
        <Button variant="quiet" icon="reset" onClick={() => job.setOptions({})}>
          Undo all corrections
        </Button>
      )}
    </section>
  );
}
