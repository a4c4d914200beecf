import { EXAMPLES } from "../../examples/list";
import { instance } from "../../state/instance";
import { Card } from "../../ui";
import { ProblemPicture } from "./ProblemPicture";

export default function PictureCard({ items }: { items: number[] }) {
  const source = instance.value?.spec.source;
  const example = source?.kind === "json" && EXAMPLES.find(({ id }) => id === source.example);
  return (
    <Card title={items.length > 0 ? "The answer, drawn" : "The problem, drawn"} class="picture-card">
      <ProblemPicture items={items} />
      {example && <p class="muted small">{`${example.story} ${example.credit}`}</p>}
    </Card>
  );
}
