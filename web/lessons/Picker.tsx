import { Button } from "../ui";
import { useLoaded } from "../views/step/hooks";
import type { Lab } from "./lab";
import type { Desk } from "./lesson";
import { TownMap } from "./TownMap";
import { LIMIT, sites, townByCount } from "./town";

interface PickerProps extends Desk {
  lab: Lab;
  greedy: number;
}

function remark(value: number, count: number, greedy: number): string {
  if (count < LIMIT) return `Greedy reaches ${greedy}. You have ${LIMIT - count} more to build.`;
  if (value > greedy) return `That beats greedy's ${greedy}!`;
  return `${value === greedy ? "That ties with" : "That is short of"} greedy's ${greedy}. Take a mast down and try another.`;
}

/** Builds masts by hand, showing what each other site would add. */
export function Picker({ lab, greedy, work, change }: PickerProps) {
  const picks = [...new Set(work.picks)].filter((item) => item in sites).slice(0, LIMIT);
  const { value: appraisal, isStale } = useLoaded(picks.join(), () => lab.appraise(townByCount, picks));
  const toggle = (item: number) => {
    if (picks.includes(item)) change({ picks: picks.filter((other) => other !== item) });
    else if (picks.length < LIMIT) change({ picks: [...picks, item] });
  };
  const { selection, offers = [] } = appraisal ?? {};
  return (
    <div class="picker" aria-busy={isStale}>
      <TownMap items={picks} onPick={toggle} />
      <fieldset class="picker-sites" aria-label="Sites, with the houses that each adds">
        {sites.map(({ name }, item) => {
          const offer = offers.find((candidate) => candidate.item === item);
          const gain = (offer ?? selection?.items.find((chosen) => chosen.item === item))?.gain;
          return (
            <Button
              key={name}
              aria-pressed={picks.includes(item)}
              aria-disabled={offer?.fits === false}
              onClick={() => toggle(item)}
            >
              <strong>{name}</strong> <span>+{gain}</span>
            </Button>
          );
        })}
      </fieldset>
      <p role="status">
        {selection && (
          <>
            <strong>You reach {selection.value} houses.</strong>{" "}
            {remark(selection.value, selection.items.length, greedy)}
          </>
        )}
      </p>
    </div>
  );
}
