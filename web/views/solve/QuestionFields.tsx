import { useState } from "preact/hooks";
import type { Edit, ImportOptions, Planning, Summary } from "#engine/single";
import { editInstance, nouns } from "../../state/instance";
import { reporting } from "../../state/notices";
import { origin, wasReadWith } from "../../state/origin";
import { viewState } from "../../state/view-state";
import { NumberField, SelectField } from "../../ui";
import { formatShort } from "../../ui/format";
import { ABSTRACT } from "../../ui/nouns";
import { GOALS, type Goal, goalOf, OBJECTIVE_OF, titleOf, USUAL_SHARE, withGoal } from "../import/goals";

const REFUSED = "That change was not made";
const USUAL_LIMIT = 10;

const edit = (change: Edit) => reporting(REFUSED, () => editInstance(change));
const replan = ({ planning }: Summary, change: Partial<Planning>, rest?: Edit) =>
  edit({ ...rest, planning: { ...planning, ...change } });
const reread = (change: (options: ImportOptions) => ImportOptions) =>
  reporting(REFUSED, async () => (await import("../import/reread")).reread(change));

const isInDistance = (goal: Goal | undefined) => goal === "travel" || goal === "worst";

/** What a search for the fewest must be rid of. An edit cannot drop one constraint, so it loosens each past all effect. */
function lifted({ limit, budget, totalCost, items, constraints }: Summary): Edit {
  if (limit != null && constraints.length === 1) return { constraints: [] };
  return {
    limit: limit == null ? undefined : items,
    budget: budget == null ? undefined : Math.floor(totalCost ?? 0) + 1,
  };
}

/** The limits that a search for the fewest has set aside. They return with any other goal. */
const setAside = viewState("solve.limits", { items: 0, limit: -1, budget: -1 });

function restored({ items }: Summary): { limit?: number; budget?: number } {
  const kept = setAside.peek();
  const [limit, budget] = [kept.limit, kept.budget].map((value) =>
    kept.items === items && value >= 0 ? value : undefined,
  );
  return { limit: limit ?? (budget === undefined ? Math.min(items, USUAL_LIMIT) : undefined), budget };
}

/** Where the objective stays the same, an edit does it, and the files are not read again. */
function changeGoal(summary: Summary, goal: Goal) {
  const [now, { items, targets, limit, budget }] = [goalOf(summary), summary];
  if (goal === "fewest") setAside.value = { items, limit: limit ?? -1, budget: budget ?? -1 };
  const limits = now === "fewest" ? restored(summary) : {};
  // Without a budget, an instance holds none of its files' costs.
  const lacksCosts = goal === "fewest" && budget == null && wasReadWith("cost-column");
  if (!now || lacksCosts || isInDistance(now) !== isInDistance(goal))
    return reread((options) => withGoal({ ...options, ...limits }, goal));
  // With fewer sites than places to serve, the usual share may be out of reach.
  if (goal === "fewest") return replan(summary, { cover: items < targets ? "all" : USUAL_SHARE }, lifted(summary));
  return replan(summary, { cover: undefined, center: goal === "worst" }, limits);
}

function GoalField({ summary }: { summary: Summary }) {
  const now = goalOf(summary);
  const goals = GOALS.filter((goal) =>
    origin.value?.objectives.includes("p-median")
      ? origin.value.objectives.includes(OBJECTIVE_OF[goal])
      : now && isInDistance(goal) === isInDistance(now),
  );
  if (goals.length === 0 || summary.features != null) return null;
  const options = goals.map((goal) => ({
    value: goal,
    label: titleOf(goal, nouns.value, summary.budget != null || wasReadWith("cost-column")),
  }));
  return (
    <SelectField<Goal | "">
      label="Goal"
      value={now ?? ""}
      options={now ? options : [{ value: "", label: "The most benefit", disabled: true }, ...options]}
      onChange={(goal) => goal && changeGoal(summary, goal)}
    />
  );
}

function Limits({ summary }: { summary: Summary }) {
  const { budget, limit, totalCost, planning, items } = summary;
  const cover = planning?.cover;
  const isCovering = cover != null;
  return (
    <>
      {isCovering && (
        <NumberField
          label="Share to reach (%)"
          value={cover === "all" ? undefined : Number((100 * cover).toPrecision(12))}
          placeholder="All in reach"
          min={0}
          max={100}
          onChange={(percent) => replan(summary, { cover: Number(`${percent}e-2`) })}
          onClear={() => replan(summary, { cover: "all" })}
        />
      )}
      {budget != null && (!isCovering || budget < (totalCost ?? 0)) && (
        <NumberField
          label="Budget"
          value={budget}
          min={0}
          hint={`All together cost ${formatShort(totalCost)}.`}
          onChange={(value) => edit({ budget: value })}
        />
      )}
      {(isCovering ? limit != null && limit < items : limit != null || budget == null) && (
        <NumberField
          label={nouns.value.item === ABSTRACT.item ? "Most items" : "How many?"}
          value={limit ?? undefined}
          placeholder="No limit"
          min={0}
          integer
          onChange={(value) => edit({ limit: value })}
        />
      )}
    </>
  );
}

function Service({ summary }: { summary: Summary }) {
  const { times, capacities } = summary.planning ?? {};
  const [isOpen, setOpen] = useState(Boolean(times || capacities));
  return (
    <details class="not-presenting" open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>Backup and capacity</summary>
      <div class="solve-limits">
        <NumberField
          label="Wanted in reach"
          value={times ?? 1}
          min={1}
          integer
          hint="With 2, one in reach counts half."
          onChange={(count) => replan(summary, { times: count > 1 ? count : undefined })}
        />
        {!wasReadWith("capacity-column") && (
          <NumberField
            label="Capacity"
            value={capacities?.every((capacity) => capacity === capacities[0]) ? capacities[0] : undefined}
            placeholder={capacities ? "Varies" : "None"}
            min={0}
            hint={`The most that one ${nouns.value.item} serves.`}
            onChange={(capacity) =>
              origin.value
                ? reread((options) => ({ ...options, capacity }))
                : replan(summary, { capacities: new Array(summary.items).fill(capacity) })
            }
            onClear={() =>
              origin.value
                ? reread((options) => ({ ...options, capacity: undefined }))
                : replan(summary, { capacities: undefined })
            }
          />
        )}
      </div>
    </details>
  );
}

/** What is asked of the open instance, to be changed in place. */
export function QuestionFields({ summary }: { summary: Summary }) {
  const { budget, limit, constraints, distanceUnits, objective, radius } = summary;
  const shown = [budget, limit].filter((value) => value != null).length;
  return (
    <>
      <GoalField summary={summary} />
      <div class="solve-limits">
        <Limits summary={summary} />
        {radius != null && (
          <NumberField
            label={distanceUnits ? `Radius (${distanceUnits})` : "Radius"}
            value={Number(radius.toPrecision(12))}
            min={0}
            disabled={!origin.value}
            hint={origin.value ? undefined : "Fixed by the instance file."}
            onChange={(length) => reread((options) => ({ ...options, radius: length }))}
          />
        )}
      </div>
      {constraints.length > shown && <p class="field-hint">Constraints: {constraints.join("; ")}.</p>}
      {objective === "coverage" && <Service summary={summary} />}
    </>
  );
}
