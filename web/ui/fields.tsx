import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useState } from "preact/hooks";

interface Labelled {
  label: string;
  hint?: ComponentChildren;
  disabled?: boolean;
}

/** Labels the one control inside it. */
export function Field({ label, hint, children }: Labelled & { children: ComponentChildren }) {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is the child */}
      <label class="field">
        <span class="field-label">{label}</span>
        {children}
      </label>
      {hint && <p class="field-hint">{hint}</p>}
    </div>
  );
}

interface FrameProps extends Labelled {
  id: string;
  error?: string;
  children: ComponentChildren;
}

function Frame({ id, label, hint, error, children }: FrameProps) {
  return (
    <div class="field">
      <label class="field-label" for={id}>
        {label}
      </label>
      {children}
      {(error || hint) && (
        <p id={`${id}-hint`} class={error ? "field-hint field-error" : "field-hint"} role={error ? "alert" : undefined}>
          {error ?? hint}
        </p>
      )}
    </div>
  );
}

export interface NumberRules {
  min?: number;
  max?: number;
  integer?: boolean;
}

export function numberFault(value: number, { min, max, integer }: NumberRules): string | undefined {
  if (!Number.isFinite(value)) return "Enter a number.";
  if (integer && !Number.isInteger(value)) return "Enter a whole number.";
  if (min !== undefined && value < min) return `Enter ${min} or more.`;
  if (max !== undefined && value > max) return `Enter ${max} or less.`;
  return undefined;
}

interface NumberFieldProps extends Labelled, NumberRules {
  value: number | undefined;
  /** Called on Enter or blur, with valid numbers only. The text typed stays until a returned promise settles. */
  onChange(value: number): unknown;
  /** If given, the field may be left empty. */
  onClear?(): void;
  step?: number;
  placeholder?: string;
}

export function NumberField(props: NumberFieldProps) {
  const { value, onChange, onClear, min, max, integer, step, placeholder, disabled } = props;
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  // At once: a frame later this would wipe what was typed meanwhile.
  useLayoutEffect(() => {
    setDraft(undefined);
    setError(undefined);
  }, [value]);
  const commit = async (input: HTMLInputElement) => {
    const cleared = onClear && input.value === "" && !input.validity.badInput;
    const fault = cleared ? undefined : numberFault(input.valueAsNumber, props);
    setError(fault);
    if (fault) return;
    const typed = input.value;
    if (cleared) onClear();
    else if (input.valueAsNumber !== value) await onChange(input.valueAsNumber);
    setDraft((text) => (text === typed ? undefined : text));
  };
  return (
    <Frame id={id} label={props.label} hint={props.hint} error={error}>
      <input
        id={id}
        type="number"
        value={draft ?? value ?? ""}
        step={step ?? (integer ? 1 : "any")}
        {...{ min, max, placeholder, disabled }}
        aria-invalid={error !== undefined}
        aria-describedby={error || props.hint ? `${id}-hint` : undefined}
        onInput={(event) => setDraft(event.currentTarget.value)}
        onChange={(event) => commit(event.currentTarget)}
      />
    </Frame>
  );
}

export interface Choice<T> {
  value: T;
  label: string;
  disabled?: boolean;
  /** Choices that name one group are listed under it. */
  group?: string;
}

interface ChoiceProps<T> extends Labelled {
  value: T;
  options: readonly Choice<T>[];
  onChange(value: T): void;
}

export function SelectField<T extends string | number>(props: ChoiceProps<T>) {
  const { label, hint, value, options, onChange, disabled } = props;
  const id = useId();
  const listed = (group: string | undefined) =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value} disabled={option.disabled}>
          {option.label}
        </option>
      ));
  const groups = [...new Set(options.flatMap((option) => option.group ?? []))];
  const choose = (text: string) => {
    const chosen = options.find((option) => String(option.value) === text);
    if (chosen) onChange(chosen.value);
  };
  return (
    <Frame id={id} label={label} hint={hint}>
      <select
        id={id}
        value={value}
        disabled={disabled}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        {listed(undefined)}
        {groups.map((group) => (
          <optgroup key={group} label={group}>
            {listed(group)}
          </optgroup>
        ))}
      </select>
    </Frame>
  );
}

/** A few choices side by side, one of which is on. */
export function Segmented<T extends string | number>(props: ChoiceProps<T>) {
  const { label, value, options, onChange, disabled } = props;
  const name = useId();
  return (
    <div class="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option.value}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            disabled={disabled || option.disabled}
            onChange={() => onChange(option.value)}
          />
          <span>{option.label}</span>
        </label>
      ))}
    </div>
  );
}

export function Checkbox(props: Labelled & { checked: boolean; onChange(checked: boolean): void }) {
  const { label, hint, checked, onChange, disabled } = props;
  const id = useId();
  return (
    <div class="checkbox">
      <input
        id={id}
        type="checkbox"
        checked={checked}
        disabled={disabled}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <label for={id}>{label}</label>
      {hint && (
        <p id={`${id}-hint`} class="field-hint">
          {hint}
        </p>
      )}
    </div>
  );
}
