import { useId } from "preact/hooks";
import type { Field, Preview } from "#engine/single";
import { ABSTRACT } from "../../ui/nouns";
import { Control } from "./Control";
import { GOALS, type Goal, OBJECTIVE_OF, titleOf, withGoal } from "./goals";
import type { ImportJob } from "./import-job";

const MEANINGS: Record<Goal, string> = {
  most: "The most demand in reach",
  travel: "The least distance on average",
  fewest: "Just enough to reach a share",
  worst: "For whoever lives farthest",
};

/** The options that each goal asks for at once, with their names here. */
const ASKED: Record<Goal, Record<string, string | undefined>> = {
  most: { limit: "How many?", budget: undefined, radius: "Radius", units: undefined },
  travel: { limit: "How many?", budget: undefined, units: undefined },
  fewest: { cover: "Share to reach", radius: "Radius", units: undefined },
  worst: { limit: "How many?", budget: undefined, units: undefined },
};

/** Rows of features have more goals than cards would suit, and none of a planner's. */
const ASKED_OF_ROWS = { objective: "Goal", limit: "How many?", budget: undefined, metric: undefined };

const HINTS: Record<string, string> = { cover: "Such as 95%, or all" };

interface Posed {
  goals: Goal[];
  goal?: Goal;
  asked: Field[];
}

/** The goals that these files allow, the one in force, and the fields that belong with it. */
export function questionOf(fields: readonly Field[]): Posed {
  const field = (key: string) => fields.find((other) => other.key === key);
  const [objective, cover] = [field("objective"), field("cover")];
  const fieldsFor = (labels: Record<string, string | undefined>) =>
    Object.entries(labels).flatMap(([key, label]) => {
      const own = field(key);
      const isIdle = key === "budget" && !own?.value;
      return own && !isIdle ? { ...own, label: label ?? own.label, hint: HINTS[key] ?? "" } : [];
    });
  if (field("kind")?.value === "features") return { goals: [], asked: fieldsFor(ASKED_OF_ROWS) };
  const offered = objective ? objective.choices.map(({ value }) => value) : cover ? ["coverage"] : [];
  const goals = GOALS.filter((goal) => offered.includes(OBJECTIVE_OF[goal]));
  if (goals.length < 2) return { goals: [], asked: [] };
  const hasCover = cover && !["", "none"].includes(cover.value);
  const goal = hasCover ? "fewest" : goals.find((other) => OBJECTIVE_OF[other] === (objective?.value ?? "coverage"));
  return { goals, goal, asked: fieldsFor(ASKED[goal ?? "most"]) };
}

/** What the user wants to know. It comes before all that the reader made of the files. */
export function GoalPicker({ preview, posed, job }: { preview: Preview; posed: Posed; job: ImportJob }) {
  const name = useId();
  const { options, work } = job.state.value;
  const nouns = preview.summary?.nouns ?? ABSTRACT;
  const hasCosts =
    preview.summary?.budget != null ||
    preview.fields.some(({ key, value }) => key === "cost-column" && !["", "none"].includes(value));
  if (posed.goals.length + posed.asked.length === 0) return null;
  // The preview lags a click, and the mark must not spring back meanwhile.
  const wanted = options.cover ? "fewest" : GOALS.find((goal) => OBJECTIVE_OF[goal] === options.objective);
  const marked = (work && wanted) || posed.goal;
  const choose = (goal: Goal) => {
    const { objective, ...others } = withGoal(options, goal);
    job.setOptions(preview.fields.some(({ key }) => key === "objective") ? { ...others, objective } : others);
  };
  return (
    <section class="import-goal" aria-label="The question">
      {posed.goals.length > 0 && (
        <div class="import-goals" role="radiogroup" aria-label="Goal">
          {posed.goals.map((goal) => (
            <label key={goal}>
              <input type="radio" name={name} checked={goal === marked} onChange={() => choose(goal)} />
              <strong>{titleOf(goal, nouns, hasCosts)}</strong>
              <span class="muted small">{MEANINGS[goal]}</span>
            </label>
          ))}
        </div>
      )}
      <div class="import-asked">
        {posed.asked.map((field) => (
          <Control key={field.key} field={field} fault={preview.fault} job={job} />
        ))}
      </div>
    </section>
  );
}
