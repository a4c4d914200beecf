import { NumberField } from "./fields";
import { formatPercent } from "./format";

interface AlphaFieldProps {
  value: number;
  onChange(alpha: number): void;
  disabled?: boolean;
  hint?: string;
}

function promiseOf(alpha: number): string {
  if (alpha === 1) return "Search until the answer is proven optimal.";
  if (alpha === 0) return "Take the first answer found.";
  return `End once the answer is proven to reach ${formatPercent(alpha)} of the optimum.`;
}

/** The α knob: a slider to feel the trade-off, and a number for values between its steps. */
export function AlphaField({ value, onChange, disabled, hint }: AlphaFieldProps) {
  return (
    <div class="alpha-field">
      <NumberField label="Guarantee α" min={0} max={1} step={0.01} {...{ value, onChange, disabled }} />
      <input
        type="range"
        aria-label="Share of the optimum to prove"
        aria-valuetext={formatPercent(value)}
        min={0}
        max={1}
        step={0.01}
        value={value}
        disabled={disabled}
        onInput={(event) => onChange(event.currentTarget.valueAsNumber)}
      />
      <p class="field-hint">{hint ?? promiseOf(value)}</p>
    </div>
  );
}
