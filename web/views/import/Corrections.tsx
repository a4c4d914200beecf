import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Field, Preview } from "#engine/single";
import { Button } from "../../ui";
import type { ImportJob } from "./import-job";

const SECTIONS: Record<Field["section"], string> = {
  problem: "The problem",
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

interface ControlProps {
  field: Field;
  /** What the user set, which the preview may not show yet. */
  given: string | undefined;
  faulty: boolean;
  onChange(value: string): void;
}

function Control({ field: { key, label, hint, choices, value: inForce }, given, faulty, onChange }: ControlProps) {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  // What is being typed stays as it is, also while it is empty and the reader's own value is in force.
  useLayoutEffect(() => setTyped((text) => (text?.trim() === (given ?? "") ? text : undefined)), [given]);
  const listed = (text: string | undefined) => choices.some((choice) => choice.value === text);
  const value = given !== undefined && (choices.length === 0 || listed(given)) ? given : inForce;
  const shared = { id, name: key, "aria-invalid": faulty, "aria-describedby": hint ? `${id}-hint` : undefined };
  const type = (text: string) => {
    setTyped(text);
    onChange(text.trim());
  };
  return (
    <div class="field">
      <label class="field-label" for={id}>
        {label}
      </label>
      {choices.length > 0 ? (
        <select {...shared} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {!listed(value) && <option value={value}>{value || "Choose…"}</option>}
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      ) : (
        <input
          {...shared}
          autocomplete="off"
          value={typed ?? value}
          onInput={(event) => type(event.currentTarget.value)}
          onBlur={() => setTyped(undefined)}
        />
      )}
      {hint && (
        <p id={`${id}-hint`} class="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}

/** A half-typed value stops the reader before it offers the later fields. Those stay, so the form keeps its shape. */
function useSteadyFields({ fields, fault, kind }: Preview): Field[] {
  const last = useRef({ fields, kind });
  const inField = fault && fault.place === fault.option && kind === last.current.kind;
  const fresh = (field: Field) => fields.find(({ key }) => key === field.key) ?? field;
  const isNew = fields.some(({ key }) => !last.current.fields.some((field) => field.key === key));
  last.current = { fields: inField && !isNew ? last.current.fields.map(fresh) : fields, kind };
  return last.current.fields;
}

/** Everything that the reader lets a user correct. Which fields there are, and what they take, is its to say. */
export function Corrections({ preview, job }: { preview: Preview; job: ImportJob }) {
  const { options } = job.state.value;
  const fields = useSteadyFields(preview);
  const { fault } = preview;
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
                  <Control
                    key={field.key}
                    field={field}
                    given={options[field.key]?.toString()}
                    faulty={field.key === fault?.option}
                    onChange={(value) => job.correct(field.key, value)}
                  />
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
