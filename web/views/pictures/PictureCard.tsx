import { exampleOf } from "../../examples/list";
import { compared, latestCompared } from "../../state/compared";
import { instance } from "../../state/instance";
import { type Wish, wish } from "../../state/wishes";
import { Button } from "../../ui";
import { ProblemPicture } from "./ProblemPicture";

/** In rem: what the page has above and under the map, when the answer is to fit the window. */
const AROUND = 19.5;
const HEIGHTS = { least: 19, most: 44 };

const HINTS: Record<Wish, string> = {
  required: "Click to require it",
  excluded: "Click to exclude it",
  free: "Click to take your wish back",
};

export default function PictureCard({ items }: { items: number[] }) {
  const [open, plan] = [instance.value, compared.value];
  if (!open) return null;
  const { required, excluded, planning } = open.summary;
  const wishFor = (item: number): Wish =>
    required.includes(item) || excluded.includes(item) ? "free" : items.includes(item) ? "excluded" : "required";
  const pickHint = (item: number) => {
    if (planning?.existing?.includes(item) || (plan && !plan.toggle)) return undefined;
    return plan ? `Click to ${items.includes(item) ? "take it out of" : "add it to"} your plan` : HINTS[wishFor(item)];
  };
  const onPick = (item: number) => {
    if (pickHint(item)) (plan?.toggle ?? (() => wish([item], wishFor(item))))(item);
  };
  const em = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const mostRem = Math.min(HEIGHTS.most, Math.max(HEIGHTS.least, document.documentElement.clientHeight / em - AROUND));
  const back = () => {
    latestCompared.value = undefined;
  };
  return (
    <>
      {plan && (
        <p class="picture-compared">
          This shows “{plan.name}”, and not the answer.
          <Button onClick={back}>Back to the answer</Button>
        </p>
      )}
      <ProblemPicture
        items={items}
        onMap={{ onPick, pickHint, mostRem }}
        credit={exampleOf(open.spec.source)?.credit}
      />
    </>
  );
}
