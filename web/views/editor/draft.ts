import type { Constraint, WrittenConstraint } from "#engine/single";

export type Standing = "free" | "required" | "excluded" | "existing";
export type ConstraintType = WrittenConstraint["type"];

/** What the editor changes. Nothing reaches the instance until it is applied. */
export interface Draft {
  constraints: WrittenConstraint[];
  standings: Standing[];
}

export function standingsOf(
  items: number,
  required: number[],
  excluded: number[],
  existing: number[] = [],
): Standing[] {
  const standings = new Array<Standing>(items).fill("free");
  for (const item of required) standings[item] = "required";
  for (const item of excluded) standings[item] = "excluded";
  for (const item of existing) standings[item] = "existing";
  return standings;
}

export function itemsWith(standings: readonly Standing[], wanted: Standing): number[] {
  return standings.flatMap((standing, item) => (standing === wanted ? item : []));
}

/** A copy of `list` that has `value` at each of `places`. */
export function withValue<T>(list: readonly T[], places: readonly number[], value: T): T[] {
  const copy = list.slice();
  for (const place of places) copy[place] = value;
  return copy;
}

export function newConstraint(type: ConstraintType, items: number): WrittenConstraint {
  const limit = Math.min(items, 5);
  if (type === "cardinality") return { type, limit };
  if (type === "knapsack") return { type, costs: new Array(items).fill("1"), budget: String(limit) };
  return { type, groups: new Array(items).fill(0), limits: [limit, limit] };
}

/** "", or " 2" for the second of several constraints of one type. */
export function ordinalOf(constraints: readonly WrittenConstraint[], index: number): string {
  const sameType = ({ type }: WrittenConstraint) => type === constraints[index]?.type;
  return constraints.filter(sameType).length > 1 ? ` ${constraints.slice(0, index + 1).filter(sameType).length}` : "";
}

/** The constraints with plain numbers, if each number would be written again exactly as it is. */
export function asNumbers(constraints: readonly WrittenConstraint[]): Constraint[] | undefined {
  const decimals = constraints.flatMap((entry) => (entry.type === "knapsack" ? entry.costs.concat(entry.budget) : []));
  if (decimals.some((text) => String(Number(text)) !== text)) return undefined;
  return constraints.map((entry) =>
    entry.type === "knapsack" ? { ...entry, costs: entry.costs.map(Number), budget: Number(entry.budget) } : entry,
  );
}

/** Case and accents do not count in a search. */
export function folded(text: string): string {
  return text.toLowerCase().normalize("NFKD").replace(/\p{M}/gu, "").trim();
}

/** The items whose name holds any of the terms, which semicolons part. A term in quotes is a whole name. */
export function matching(foldedNames: readonly string[], query: string): number[] {
  const terms = query.split(";").map(folded).filter(Boolean);
  const isQuoted = (term: string) => /^["“].*["”]$/.test(term);
  const whole = new Set(terms.filter(isQuoted).map((term) => term.slice(1, -1)));
  const parts = terms.filter((term) => !isQuoted(term));
  const found: number[] = [];
  foldedNames.forEach((name, item) => {
    if (terms.length === 0 || whole.has(name) || parts.some((part) => name.includes(part))) found.push(item);
  });
  // Whoever types "12" wants item 12 before item 112.
  const exact = new Set(parts);
  const isExact = (item: number) => exact.has(foldedNames[item] ?? "");
  return found.filter(isExact).concat(found.filter((item) => !isExact(item)));
}
