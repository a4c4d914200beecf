import { Button, Stats } from "../../ui";
import { formatCount, plural } from "../../ui/format";
import { explain } from "./methods";
import { setText } from "./methods/moment";
import type { TreeNode } from "./node";
import type { Recording } from "./recorder";
import { countUpTo } from "./replay";
import { GLYPHS } from "./tree/glyphs";
import { Glyph } from "./tree/Tree";

const SET_ROOM = 400;

interface NodeDetailsProps {
  recording: Recording;
  position: number;
  node: TreeNode;
  /** Given for a node that the user chose, whose history can then be visited. */
  onSeek?(position: number): void;
}

function fateOf(recording: Recording, node: TreeNode, position: number): string {
  const { replay } = recording;
  const children = countUpTo(node.children, position, (child) => child.bornAt);
  const offspring = children > 0 ? `It has ${children === 1 ? "1 child" : `${formatCount(children)} children`}. ` : "";
  if (node.prunedAt <= position) return offspring + explain(recording, node.prunedAt).sentence;
  if (node.poppedAt <= position && replay.events[node.poppedAt].step === "restart") {
    return "It was still on the heap when its round ended.";
  }
  if (offspring || node.pushedAt > position || node.poppedAt <= position) return offspring;
  if (replay.events[position].step === "finish") return "It was still on the heap when the search could end.";
  const ahead = replay.heapAt(position).indexOf(node);
  return ahead === 0 ? "It is on top of the heap." : `It waits on the heap, behind ${plural(ahead, "node")}.`;
}

export function NodeDetails({ recording, position, node, onSeek }: NodeDetailsProps) {
  const { replay, labels, scale } = recording;
  const bound = replay.boundOf(node, position);
  const state = replay.stateOf(node, position);
  const incumbent = replay.incumbentAt(position);
  return (
    <div class="node-details">
      <p class="node-set">
        <strong>{setText(labels, node.set, SET_ROOM)}</strong>
        <span class="badge">
          <Glyph name={state} />
          {GLYPHS[state].name}
        </span>
      </p>
      <Stats
        items={[
          { label: scale.isDistance ? "Distance g" : "Value g", value: scale.print(node.g) },
          { label: `Can ${scale.words.gain} h`, value: scale.printAmount(bound?.h) },
          { label: `f = g ${scale.words.plus} ${replay.usesHeap ? "αh" : "h"}`, value: scale.print(bound?.f) },
        ]}
      />
      <p>
        {scale.isDistance && node.set.length === 0 && "With no site, every point counts as the farthest. "}
        {fateOf(recording, node, position)}
        {incumbent?.node === node && ` The incumbent, ${setText(labels, incumbent.set)}, was found here.`}
      </p>
      {onSeek && (
        <div class="row not-presenting">
          <Button onClick={() => onSeek(node.bornAt)}>Go to its creation</Button>
          {node.prunedAt <= position && <Button onClick={() => onSeek(node.prunedAt)}>Go to its end</Button>}
        </div>
      )}
    </div>
  );
}
