import type { Outcome } from "#engine/single";
import { busy } from "../../state/activity";
import { instance } from "../../state/instance";
import { answer } from "../../state/run";
import { hasWishes, priceWishes, unwished, wish } from "../../state/wishes";
import { Button } from "../../ui";
import { formatCount } from "../../ui/format";
import { useAsked } from "../../ui/use-asked";
import { telling } from "../solve/telling";
import type { Telling } from "../solve/verdict";
import { plans } from "./engine";
import { existingInWords, priceInWords } from "./words";
import "./details.css";

const MOST_NAMED = 6;

function Existing({ told, outcome, specKey }: { told: Telling; outcome?: Outcome; specKey?: string }) {
  const { value: before, isStale } = useAsked(`${specKey}`, () => plans.evaluate([]));
  return (
    <p class="details-remark" aria-busy={isStale}>
      {before && !isStale && existingInWords(before, outcome, told)}
    </p>
  );
}

function Wishes({ told, outcome, specKey }: { told: Telling; outcome?: Outcome; specKey?: string }) {
  const { required, excluded } = told.summary;
  const all = [...required, ...excluded];
  const named = all.slice(0, MOST_NAMED);
  const { value: labels, isStale } = useAsked(`${specKey}`, () => plans.labelsOf(named));
  const free = unwished.value?.outcome;
  return (
    <section class="details-remark details-wishes" aria-label="Your wishes" aria-busy={isStale}>
      <p role="status">{outcome && free ? priceInWords(outcome, free, told) : "Your wishes:"}</p>
      <div class="row">
        {!isStale &&
          labels?.map((label, place) => {
            const kind = place < required.length ? "Required" : "Excluded";
            return (
              <Button
                key={named[place]}
                icon="close"
                aria-label={`${kind}: ${label}. Take this back`}
                onClick={() => wish([named[place]], "free")}
              >
                <bdi data-wish={kind}>{label}</bdi>
              </Button>
            );
          })}
        {all.length > 1 && (
          <Button variant="quiet" onClick={() => wish(all, "free")}>
            {all.length > MOST_NAMED ? `Take all ${formatCount(all.length)} back` : "Take all back"}
          </Button>
        )}
        {outcome && !free && (
          <Button variant="quiet" disabled={busy.value} onClick={priceWishes}>
            What do they cost?
          </Button>
        )}
      </div>
    </section>
  );
}

/** What the existing sites do alone, and what the wishes cost. */
export default function Remarks() {
  const told = telling.value;
  if (!told) return null;
  const props = { told, outcome: answer.value?.outcome, specKey: instance.value?.spec.key };
  return (
    <>
      {Boolean(told.summary.planning?.existing?.length) && <Existing {...props} />}
      {hasWishes(told.summary) && <Wishes {...props} />}
    </>
  );
}
