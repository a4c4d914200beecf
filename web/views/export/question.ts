// The question and what it rests on, in sentences.
import type { Origin } from "../../state/origin";
import { formatLength, formatShort, formatValue } from "../../ui/format";
import { countsDemand, demandIn, demandNoun, itemsIn, targetsIn } from "../../ui/nouns";
import { coverInWords, type Telling } from "../solve/verdict";

export function questionInWords({ summary, nouns, terms }: Telling): string {
  const { planning, limit, budget, items, radius, distanceUnits } = summary;
  const within = radius == null ? "" : ` within ${formatLength(radius, distanceUnits)}`;
  const sites = `${planning?.existing?.length ? "new " : ""}${nouns.items}`;
  if (planning?.cover != null) {
    const share =
      planning.cover === "all"
        ? `all ${demandNoun(nouns)} that can be reached`
        : `${coverInWords(planning.cover)} of the ${demandNoun(nouns)}`;
    return `Which ${sites}, as ${budget == null ? "few" : "cheap"} as possible, reach ${share}${within}?`;
  }
  const limits = [
    limit != null && limit < items && `at most ${limit}`,
    budget != null && `within a budget of ${formatValue(budget)}`,
  ].filter(Boolean);
  const aim = terms.isLeast
    ? `keep the ${terms.foundName.toLowerCase()} least`
    : countsDemand(summary, nouns)
      ? `${planning?.capacities ? "serve" : "reach"} the most ${demandNoun(nouns)}${within}`
      : "are worth the most together";
  return `Which ${sites}${limits.length > 0 ? `, ${limits.join(" and ")},` : ""} ${aim}?`;
}

/** The importer's suggestions for these are overtaken by the constraints as they stand. */
const RESTATED = ["limit", "budget"];

export function assumptionsOf({ summary, nouns }: Telling, origin: Origin | undefined): string[] {
  const { planning, constraints, totalDemand } = summary;
  const { existing = [], times = 1, capacities } = planning ?? {};
  const files = origin && Array.isArray(origin.files) && origin.files.map(({ name }) => name).join(", ");
  const weight = nouns.weight && totalDemand != null ? ` with ${demandIn(formatShort(totalDemand), nouns)}` : "";
  return [
    `The data${files ? `, from ${files},` : ""} has ${itemsIn(summary.items - existing.length, nouns, "possible")}, and ${targetsIn(summary.targets, nouns)}${weight}.`,
    constraints.length > 0 && `Constraints: ${constraints.join("; ")}.`,
    existing.length > 0 &&
      `${itemsIn(existing.length, nouns)} ${existing.length === 1 ? "is" : "are"} open already, free, and outside every limit.`,
    times > 1 &&
      `A ${nouns.target} counts in full with ${times} ${nouns.items} in reach, and in proportion with fewer.`,
    capacities && `Each ${nouns.item} serves no more than its capacity, and a ${nouns.target}'s demand may be split.`,
    ...(origin?.assumptions ?? []).filter(({ option }) => !RESTATED.includes(option ?? "")).map(({ text }) => text),
  ].filter((text) => typeof text === "string");
}
