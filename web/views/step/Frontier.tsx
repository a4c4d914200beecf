import { formatCount, plural } from "../../ui/format";
import { methodOf } from "./methods";
import { setText } from "./methods/moment";
import type { TreeNode } from "./node";
import type { Recording } from "./recorder";

const MOST_LISTED = 6;
const SET_ROOM = 24;

interface FrontierProps {
  recording: Recording;
  position: number;
  chosen: TreeNode | undefined;
  onChoose(node: TreeNode): void;
}

export function frontierTitle({ replay, solver }: Recording): string {
  return replay.usesHeap ? "Heap" : methodOf(solver).isWalk ? "Sets on the way" : "Stack";
}

function entryText({ replay, labels }: Recording, node: TreeNode, position: number) {
  const pending = replay.pendingOf(node, position).length;
  return (
    <>
      {setText(labels, node.set, SET_ROOM)}
      {pending > 0 && <span class="muted"> · {formatCount(pending)} to try</span>}
    </>
  );
}

/** The heap or the stack, with its top first. */
export function Frontier({ recording, position, chosen, onChoose }: FrontierProps) {
  const { replay, scale } = recording;
  const nodes = replay.usesHeap ? replay.heapAt(position) : replay.stackAt(position).reverse();
  const rest = nodes.length - MOST_LISTED;
  return (
    <div class="frontier">
      <table class="table" aria-label={frontierTitle(recording)}>
        <thead>
          <tr>
            <th scope="col">Set</th>
            <th scope="col" class="num">
              g
            </th>
            <th scope="col" class="num">
              f
            </th>
          </tr>
        </thead>
        <tbody>
          {nodes.slice(0, MOST_LISTED).map((node) => (
            <tr key={node.index}>
              <td>
                <button type="button" aria-pressed={node === chosen} onClick={() => onChoose(node)}>
                  {entryText(recording, node, position)}
                </button>
              </td>
              <td class="num">{scale.print(node.g)}</td>
              <td class="num">{scale.print(replay.boundOf(node, position)?.f)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="small muted">
        {nodes.length === 0 ? "Empty." : `${plural(nodes.length, "node")}, `}
        {nodes.length > 0 && (replay.usesHeap ? `the ${scale.words.largest} f on top` : "the newest on top")}
        {nodes.length > 0 && (rest > 0 ? `; ${formatCount(rest)} not listed.` : ".")}
      </p>
    </div>
  );
}
