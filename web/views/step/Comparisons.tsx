import { SelectField } from "../../ui";

export type Side = { solver: string; alpha: number; switches: Record<string, boolean> };

const side = (solver: string, alpha = 1): Side => ({ solver, alpha, switches: {} });

const PAIRS: Record<string, [Side, Side]> = {
  "α = 1 against α = 0.8": [side("bnb"), side("bnb", 0.8)],
  "Depth-first against best-first": [side("bnb"), side("bfs-mod")],
  "Without and with candidate reduction": [side("bnb"), side("bnb-cr")],
  "A loose bound against a tight one": [side("bnb-dca"), side("bnb-lambda")],
  "A tree against a graph with a closed list": [side("bfs-mod"), side("fs")],
  "Greedy against the optimum": [side("cost-greedy"), side("bnb")],
};

interface ComparisonsProps {
  shown: (Pick<Side, "solver" | "alpha"> | undefined)[];
  refusals: Record<string, string | undefined>;
  onChoose(first: Side, second: Side): void;
}

/** Pairs of searches that teach well, among those that apply. */
export function Comparisons({ shown, refusals, onChoose }: ComparisonsProps) {
  const names = Object.keys(PAIRS).filter((name) => PAIRS[name].every(({ solver }) => !refusals[solver]));
  const isShown = (name: string) =>
    PAIRS[name].every(({ solver, alpha }, at) => shown[at]?.solver === solver && shown[at].alpha === alpha);
  if (names.length === 0) return null;
  return (
    <div class="step-ready not-presenting">
      <SelectField
        label="Ready comparisons"
        value={names.find(isShown) ?? ""}
        options={[{ value: "", label: "Choose one…" }, ...names.map((name) => ({ value: name, label: name }))]}
        onChange={(name) => name && onChoose(...PAIRS[name])}
      />
    </div>
  );
}
