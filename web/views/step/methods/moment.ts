import type { TraceEvent } from "#engine/single";
import { formatBound, formatCount, formatPercent, formatValue } from "../../../ui/format";
import type { Recording, Setup } from "../recorder";
import { changeOf, type TreeNode } from "../replay";

const LIST_ROOM = 76;

export interface Line {
  id: string;
  indent: number;
  text: string;
}

export interface Explanation {
  /** The id of the pseudocode's line. */
  line: string;
  sentence: string;
}

/** How to tell one `method` of the registry. */
export interface Method {
  lines(setup: Setup): Line[];
  /** Undefined for an event that the method is not known to have. */
  explain(moment: Moment): Explanation | undefined;
  /** What the drawn knapsack is to the bound, where it is not simply h. */
  knapsackNote?(setup: Setup): string | undefined;
  /** Whether h is the packed gain on top of a base, which the drawing then shows. */
  hasBase?: boolean;
  /** Whether the nodes only record the sets tried, so that there is no stack to return along. */
  isWalk?: boolean;
}

const unbroken = (text: string) => text.replaceAll(" ← ", "\u00a0←\u00a0");

/** Pseudocode from `[id, text]` rows: two leading spaces are one indent, and false rows are left out. */
export function listing(...rows: (readonly [string, string] | false | undefined)[]): Line[] {
  return rows.flatMap((row) =>
    row ? [{ id: row[0], indent: row[1].search(/\S/) / 2, text: unbroken(row[1].trim()) }] : [],
  );
}

export const said = (line: string, sentence: string): Explanation => ({ line, sentence });

/** Rounded up, but not for the last bits of a sum: 1,274 must not read as 1,274.01. */
export function upperBoundText({ upperBound, incumbent }: Pick<TraceEvent, "upperBound" | "incumbent">): string {
  return formatBound(upperBound && upperBound * (1 - 1e-12), incumbent);
}

type Labels = ReadonlyMap<number, string>;

/** A bare index would read as one of the sentence's numbers. */
export function itemText(labels: Labels, item: number): string {
  const label = labels.get(item) ?? String(item);
  if (/^\d+$/.test(label)) return `item ${label}`;
  return label.length > 40 ? `${label.slice(0, 39)}…` : label;
}

/** In about `room` characters. A long list keeps its end, since a node differs from its parent there. */
function listText(labels: Labels, items: readonly number[], room = LIST_ROOM): string {
  const named: string[] = [];
  for (let index = items.length - 1, left = room; index >= 0; index--) {
    const name = itemText(labels, items[index]).replace(/^item (?=\d+$)/, "");
    left -= name.length + 2;
    if (left < 0 && named.length > 0 && (index > 0 || name.length > "and 1 more".length))
      return `${named.join(", ")} and ${formatCount(index + 1)} more`;
    named.unshift(name);
  }
  return named.join(", ");
}

export function setText(labels: Labels, items: readonly number[], room = LIST_ROOM): string {
  return `{${listText(labels, items, room) || " "}}`;
}

/** One event with its surroundings, and its figures ready to be put into a sentence. */
export class Moment {
  readonly recording: Recording;
  readonly position: number;
  readonly event: TraceEvent;
  readonly previous: TraceEvent | undefined;
  readonly node: TreeNode | undefined;

  constructor(recording: Recording, position: number) {
    this.recording = recording;
    this.position = position;
    this.event = recording.replay.events[position];
    this.previous = recording.replay.events[position - 1];
    this.node = recording.replay.nodeAt(position);
  }

  get set(): string {
    return setText(this.recording.labels, this.event.set);
  }

  get items(): string {
    const { items } = this.event;
    return items.length === 1 ? this.name(items[0]) : setText(this.recording.labels, items);
  }

  /** What the node adds to its parent, in words. */
  get added(): string {
    const added = this.node ? changeOf(this.node).added : [];
    return added.length === 1 ? this.name(added[0]) : setText(this.recording.labels, added);
  }

  /** The node's value less its parent's. */
  get gain(): string {
    const gain = this.event.g - (this.node?.parent?.g ?? 0);
    return formatValue(Math.abs(gain) < 1e-12 * this.event.g ? 0 : gain);
  }

  get g(): string {
    return formatValue(this.event.g);
  }

  get h(): string {
    return formatValue(this.event.h);
  }

  get f(): string {
    return formatValue(this.event.f);
  }

  get best(): string {
    return formatValue(this.event.incumbent);
  }

  get upper(): string {
    return upperBoundText(this.event);
  }

  get alpha(): string {
    return formatValue(this.recording.alpha);
  }

  /** "g + h = 3 + 4 = 7". */
  get sum(): string {
    return `g + h = ${this.g} + ${this.h} = ${this.f}`;
  }

  /** What a prune gives up: the whole node, or only the children that it has not had yet. */
  get pruned(): string {
    return this.node && this.node.expandedAt < this.position
      ? `Prune what is left below ${this.set}`
      : `Prune at ${this.set}`;
  }

  /** The figure that a depth-first search holds against the incumbent. */
  get test(): string {
    const { alpha } = this.recording;
    if (alpha === 1) return `the bound ${this.f}`;
    return `α × bound = ${this.alpha} × ${this.f} = ${formatValue(alpha * (this.event.f ?? 0))}`;
  }

  /** The end of a sentence about a new incumbent. */
  get improvement(): string {
    const before = this.recording.replay.incumbentAt(this.position - 1);
    if (!before) return "is the first incumbent";
    const old = formatValue(before.value);
    return `${old === this.g ? "is better by a hair" : `beats ${old}`} and is the new incumbent`;
  }

  /** What the finished search has shown, as the engine judged it. */
  get verdict(): string {
    const { status, items, value, upperBound } = this.recording.outcome;
    const answer = `${setText(this.recording.labels, items)}, worth ${formatValue(value)},`;
    if (status === "optimal") return `${answer} is proven optimal`;
    if (upperBound == null) return `${answer} is the answer, with no proof of its quality`;
    const share = formatPercent(upperBound > 0 ? Math.min(1, value / upperBound) : 1);
    return `${answer} is proven to reach ${share} of the optimum, which is at most ${upperBoundText({ upperBound, incumbent: value })}`;
  }

  name(item: number): string {
    return itemText(this.recording.labels, item);
  }
}
