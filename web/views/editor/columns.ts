import { type Draft, ordinalOf, withValue } from "./draft";

/** What a constraint holds for each item: a cost or a group. */
export interface Column {
  name: string;
  /** Set for a column of groups, which are shown counted from 1. */
  groupCount?: number;
  textOf(item: number): string;
  /** The draft with this text for these items. It stays as it is if the text names no group. */
  set(items: readonly number[], text: string): Draft;
  /** Set for a column of costs: the draft with a cost of its own for each of these items. */
  setEach?(costs: readonly [item: number, cost: string][]): Draft;
}

export function columnsOf(draft: Draft): Column[] {
  const { constraints } = draft;
  return constraints.flatMap((entry, constraint): Column | [] => {
    const ordinal = ordinalOf(constraints, constraint);
    const replaced = (next: typeof entry) => ({ ...draft, constraints: constraints.with(constraint, next) });
    if (entry.type === "cardinality") return [];
    if (entry.type === "knapsack") {
      return {
        name: `Cost${ordinal}`,
        textOf: (item) => entry.costs[item],
        set: (items, text) => replaced({ ...entry, costs: withValue(entry.costs, items, text) }),
        setEach(given) {
          const costs = entry.costs.slice();
          for (const [item, cost] of given) costs[item] = cost;
          return replaced({ ...entry, costs });
        },
      };
    }
    return {
      name: `Group${ordinal}`,
      groupCount: entry.limits.length,
      textOf: (item) => String(entry.groups[item] + 1),
      set(items, text) {
        const group = Number(text) - 1;
        return group in entry.limits ? replaced({ ...entry, groups: withValue(entry.groups, items, group) }) : draft;
      },
    };
  });
}
