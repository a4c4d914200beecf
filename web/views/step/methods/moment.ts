import type { TraceEvent } from "#engine/single";
import { formatCount, formatPercent, formatValue } from "../../../ui/format";
import type { TreeNode } from "../node";
import type { Recording, Setup } from "../recorder";
import { changeOf } from "../replay";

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

/** Pseudocode from `[id, text]` rows: two leading spaces are one indent, and false rows are left out. */
export function listing(...rows: (readonly [string, string] | false | undefined)[]): Line[] {
  return rows.flatMap((row) => (row ? [{ id: row[0], indent: row[1].search(/\S/) / 2, text: row[1].trim() }] : []));
}

export const said = (line: string, sentence: string): Explanation => ({ line, sentence });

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

  get words() {
    return this.recording.scale.words;
  }

  /** "worth 7". */
  get worth(): string {
    return `${this.words.worth} ${this.g}`;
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
    return this.recording.scale.printAmount(Math.abs(gain) < 1e-12 * this.event.g ? 0 : gain);
  }

  get g(): string {
    return this.recording.scale.print(this.event.g);
  }

  get h(): string {
    return this.recording.scale.printAmount(this.event.h);
  }

  get f(): string {
    return this.recording.scale.print(this.event.f);
  }

  get best(): string {
    return this.recording.scale.print(this.event.incumbent);
  }

  get upper(): string {
    return this.recording.scale.printBound(this.event);
  }

  get alpha(): string {
    return formatValue(this.recording.alpha);
  }

  /** "g + h = 3 + 4 = 7". */
  get sum(): string {
    return `g ${this.words.plus} h = ${this.g} ${this.words.plus} ${this.h} = ${this.f}`;
  }

  /** What a prune gives up: the whole node, or only the children that it has not had yet. */
  get pruned(): string {
    return this.node && this.node.expandedAt < this.position
      ? `Prune what is left below ${this.set}`
      : `Prune at ${this.set}`;
  }

  /** The figure that a depth-first search holds against the incumbent. */
  get test(): string {
    const { alpha, scale, solver } = this.recording;
    if (alpha === 1) return `the bound ${this.f}`;
    if (scale.isDistance) {
      // The papers take α of the distance saved, and `auto` of the distance.
      const f = this.event.f ?? 0;
      const eased = solver.method === "levels" ? Math.max(0, scale.figure(f)) / alpha : scale.figure(alpha * f);
      return `the bound ${this.f}, which α = ${this.alpha} eases to ${alpha > 0 ? formatValue(eased) : "any distance"},`;
    }
    return `α × bound = ${this.alpha} × ${this.f} = ${formatValue(alpha * (this.event.f ?? 0))}`;
  }

  /** The end of a sentence about a new incumbent. */
  get improvement(): string {
    const before = this.recording.replay.incumbentAt(this.position - 1);
    if (!before) return "is the first incumbent";
    const old = this.recording.scale.print(before.value);
    return `${old === this.g ? "is better by a hair" : `beats ${old}`} and is the new incumbent`;
  }

  /** What the finished search has shown, as the engine judged it. */
  get verdict(): string {
    const { outcome, labels, scale } = this.recording;
    const { status, items, value, upperBound } = outcome;
    if (scale.terms.isLeast) {
      const { word, units, measure, printed } = scale.terms;
      const { found, bound } = printed(outcome);
      if (scale.terms.found(outcome) === undefined) return "no site is chosen";
      const proof = status === "optimal" ? ", which is proven optimal" : `; no plan is below ${bound}`;
      return `${setText(labels, items)} has a ${word} of ${found}${units}${measure}${proof}`;
    }
    const answer = `${setText(labels, items)}, worth ${formatValue(value)},`;
    if (status === "optimal") return `${answer} is proven optimal`;
    if (upperBound == null) return `${answer} is the answer, with no proof of its quality`;
    const share = formatPercent(upperBound > 0 ? Math.min(1, value / upperBound) : 1);
    return `${answer} is proven to reach ${share} of the optimum, which is at most ${scale.printBound({ upperBound, incumbent: value })}`;
  }

  name(item: number): string {
    return itemText(this.recording.labels, item);
  }
}
