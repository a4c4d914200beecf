import type { ComponentChildren } from "preact";
import type { SolverInfo } from "#engine/single";
import { solvers } from "../state/catalogue";
import { instance } from "../state/instance";
import { SelectField } from "../ui/fields";

interface SolverSelectProps {
  value: string;
  onChange(solver: string): void;
  label?: string;
  hint?: ComponentChildren;
  disabled?: boolean;
  /** Why a solver does not apply, by id. The open instance's, unless given. */
  refusals?: Record<string, string | undefined>;
  only?(solver: SolverInfo): boolean;
}

/** The registry's solvers by paper. One that does not apply is disabled, and says why. */
export function SolverSelect({ label = "Solver", refusals, only = () => true, ...rest }: SolverSelectProps) {
  const reasons = refusals ?? instance.value?.refusals ?? {};
  const options = solvers.value.filter(only).map(({ id, name, paper }) => ({
    value: id,
    label: reasons[id]
      ? `${id}: does not apply, as ${reasons[id]}`
      : name.toLowerCase() === id
        ? id
        : `${id} · ${name}`,
    disabled: Boolean(reasons[id]),
    group: paper || undefined,
  }));
  return <SelectField label={label} options={options} {...rest} />;
}
