import { useId, useLayoutEffect, useState } from "preact/hooks";
import type { Field, Preview } from "#engine/single";
import type { ImportJob } from "./import-job";

interface ControlProps {
  field: Field;
  fault: Preview["fault"];
  job: ImportJob;
}

/** One of the importer's options. */
export function Control({ field: { key, label, hint, choices, value: inForce }, fault, job }: ControlProps) {
  // What the user set, which the preview may not show yet.
  const given = job.state.value.options[key]?.toString();
  const [faulty, onChange] = [key === fault?.option, (value: string) => job.correct(key, value)];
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
