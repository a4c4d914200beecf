import type { ComponentChildren } from "preact";
import { Checkbox, NumberField } from "../../ui";
import { SolverSelect } from "../SolverSelect";
import { type Setup, switchesOf } from "./recorder";

export interface SetupChange {
  solver?: string;
  alpha?: number;
  switches?: Record<string, boolean>;
}

interface SetupFieldsProps {
  label: string;
  alphaLabel: string;
  setup: Setup;
  onChange(change: SetupChange): void;
  children?: ComponentChildren;
}

export function SetupFields({ label, alphaLabel, setup, onChange, children }: SetupFieldsProps) {
  const { solver, alpha } = setup;
  const switches = switchesOf(setup);
  return (
    <div class="step-setup">
      <div class="step-setup-fields">
        <SolverSelect label={label} value={solver.id} onChange={(id) => onChange({ solver: id, switches: {} })} />
        <NumberField
          label={alphaLabel}
          min={0}
          max={1}
          step={0.01}
          value={alpha}
          disabled={!solver.exact}
          onChange={(next) => onChange({ alpha: next })}
        />
        {children}
      </div>
      {solver.switches.length > 0 && (
        <fieldset class="step-switches small" aria-label={`Techniques of ${solver.name}`}>
          {solver.switches.map(({ id, name, description }) => (
            <div key={id} title={description}>
              <Checkbox
                label={name}
                checked={switches[id]}
                onChange={(isOn) => onChange({ switches: { ...switches, [id]: isOn } })}
              />
            </div>
          ))}
        </fieldset>
      )}
    </div>
  );
}
