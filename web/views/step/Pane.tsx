import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { presenting } from "../../state/preferences";
import { Callout, Stats } from "../../ui";
import { formatCount, formatValue, plural } from "../../ui/format";
import { Frontier, frontierTitle } from "./Frontier";
import { Knapsack } from "./Knapsack";
import { explain, pseudocode } from "./methods";
import { NodeDetails } from "./NodeDetails";
import type { TreeNode } from "./node";
import { Pseudocode } from "./Pseudocode";
import { MOST_EVENTS, MOST_SECONDS, type Recording } from "./recorder";
import { Tree } from "./tree/Tree";
import { Unhurried } from "./Unhurried";

export type Panel = "code" | "bound" | "frontier" | "node";

/** What the problem's own picture should show. */
export interface Shown {
  items: number[];
  /** The item that the node added. */
  focus?: number;
  /** The items that this step drops. */
  ruledOut?: number[];
}

export interface PaneOptions {
  /** The panels beside the tree. All of them, unless given. */
  panels?: readonly Panel[];
  picture?(shown: Shown): ComponentChildren;
}

interface PaneProps extends PaneOptions {
  recording: Recording;
  position: number;
  /** While playing, sentences pass too fast to be read aloud. */
  isPlaying: boolean;
  onSeek(position: number): void;
}

const LIMITS = {
  events: `${formatCount(MOST_EVENTS)} steps`,
  memory: "48 MiB of memory",
  time: `${MOST_SECONDS} seconds of search`,
};

function Part({ name, title, children }: { name: string; title: string; children: ComponentChildren }) {
  return (
    <div class={`pane-part pane-${name}`}>
      <h3>{title}</h3>
      {children}
    </div>
  );
}

export function CutNotice({ recording: { cut, replay, solver } }: { recording: Recording }) {
  if (!cut) return null;
  return (
    <Callout tone="warning" title="Only the start of this search was recorded">
      A recording is capped at {LIMITS[cut]}, and {solver.name} reached that after {plural(replay.nodes.length, "node")}
      . A smaller instance or a lower α shows a whole search.
    </Callout>
  );
}

function shownAt({ replay, outcome }: Recording, position: number, chosen: TreeNode | undefined): Shown {
  if (chosen) return { items: chosen.set, focus: chosen.set.at(-1) };
  const { step, set, items } = replay.events[position];
  if (step === "finish") return { items: outcome.items };
  if (step === "incumbent") return { items: set };
  return { items: set, focus: set.at(-1), ruledOut: step === "reduce" && !replay.usesHeap ? items : undefined };
}

/** One search at one moment. */
export function Pane({ recording, position: asked, isPlaying, onSeek, panels, picture }: PaneProps) {
  const { replay, solver, alpha, scale } = recording;
  const position = Math.min(asked, replay.last);
  const [picked, choose] = useState<TreeNode>();
  const chosen = picked && replay.nodes[picked.index] === picked && picked.bornAt <= position ? picked : undefined;
  const node = chosen ?? replay.nodeAt(position) ?? replay.incumbentAt(position)?.node ?? replay.nodes[0];
  const lines = useMemo(() => pseudocode(recording), [recording]);
  const hasDrawings = useMemo(() => replay.events.some(({ knapsack }) => knapsack), [replay]);
  const { line, sentence } = explain(recording, position);
  const { step, reason, incumbent, upperBound } = replay.events[position];
  const has = (panel: Panel) => panels?.includes(panel) ?? true;
  const drawnAt = replay.drawingFor(node, position);
  const title = solver.exact && alpha < 1 ? `${solver.name}, α = ${formatValue(alpha)}` : solver.name;

  return (
    <section class="pane" data-solver={solver.id}>
      <div class="pane-header">
        <h2>
          {title}
          {asked > position && (
            <span class="badge">
              {recording.cut ? "Recorded until" : "Ended at"} {formatCount(position + 1)}
            </span>
          )}
        </h2>
        <Stats
          items={[
            {
              label: "Nodes",
              value: formatCount(replay.usesHeap ? replay.count("push", position) : replay.nodeCount(position)),
            },
            replay.usesHeap
              ? { label: "On the heap", value: formatCount(replay.heapAt(position).length) }
              : { label: "Depth", value: formatCount(replay.nodeAt(position)?.depth ?? 0) },
            {
              label: "Incumbent",
              value: <span class="is-found">{scale.print(incumbent) + scale.terms.units}</span>,
            },
            {
              label: scale.isDistance ? "Lower bound" : "Upper bound",
              value: <span class="is-bound">{scale.printBound({ upperBound, incumbent })}</span>,
            },
          ]}
        />
      </div>
      <p
        class="pane-sentence"
        data-step={reason === "noCandidates" && step === "prune" ? "leaf" : step}
        aria-live={isPlaying ? "off" : "polite"}
      >
        {sentence}
      </p>
      <div class="pane-body">
        <div class="pane-main">
          <Tree {...{ recording, position, chosen }} onChoose={choose} />
          {has("code") && (
            <Part name="code" title="Pseudocode">
              <Pseudocode lines={lines} lit={line} />
            </Part>
          )}
        </div>
        <div class="pane-parts">
          {(has("node") || (chosen && !presenting.value)) && node && (
            <Part
              name={chosen ? "chosen" : "node"}
              title={chosen ? "Chosen node" : replay.nodeAt(position) ? "Current node" : "Where the answer was found"}
            >
              <div aria-live={chosen && !isPlaying ? "polite" : "off"}>
                <NodeDetails {...{ recording, position, node }} onSeek={chosen && onSeek} />
              </div>
              {chosen && (
                <button type="button" class="link-button" onClick={() => choose(undefined)}>
                  Follow the search again
                </button>
              )}
            </Part>
          )}
          {has("bound") && hasDrawings && (
            <Part name="bound" title="The bound as a knapsack">
              <Unhurried ms={120}>
                <Knapsack {...{ recording, drawnAt, position }} />
              </Unhurried>
            </Part>
          )}
          {has("frontier") && (
            <Part name="frontier" title={frontierTitle(recording)}>
              <Unhurried ms={120}>
                <Frontier {...{ recording, position, chosen }} onChoose={choose} />
              </Unhurried>
            </Part>
          )}
          {picture && (
            <Part name="picture" title="The set in the problem">
              <Unhurried ms={250}>{picture(shownAt(recording, position, chosen))}</Unhurried>
            </Part>
          )}
        </div>
      </div>
    </section>
  );
}
