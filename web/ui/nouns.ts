import type { Nouns, Summary } from "#engine/single";
import { formatCount } from "./format";

export const ABSTRACT: Nouns = { item: "item", items: "items", target: "target", targets: "targets", weight: null };

/** "1 site", "20 sites". */
export function itemsIn(count: number, { item, items }: Nouns, adjective = ""): string {
  return [formatCount(count), adjective, count === 1 ? item : items].filter(Boolean).join(" ");
}

export function targetsIn(count: number, { target, targets }: Nouns): string {
  return `${formatCount(count)} ${count === 1 ? target : targets}`;
}

/** What the weights count, such as "people". */
export function demandNoun({ weight, targets }: Nouns): string {
  return weight ?? targets;
}

/** An amount of demand in print, with its noun: "50.4 million people". */
export function demandIn(amount: string, nouns: Nouns): string {
  return `${amount} ${["weight", "demand"].includes(nouns.weight ?? "") ? "in " : ""}${demandNoun(nouns)}`;
}

/** Whether the value is an amount of demand that has a name of its own. */
export function countsDemand({ objective }: Partial<Pick<Summary, "objective">>, nouns: Nouns): boolean {
  return objective === "coverage" && nouns.item !== ABSTRACT.item;
}

/** One of the engine's sentences, with the data's nouns for its items and targets. What it quotes is the user's own. */
export function reworded(sentence: string, nouns: Nouns): string {
  const quotedOrNoun = /"[^"]*"|\b([Aa] )?(items?|targets?)\b/g;
  return sentence.replace(quotedOrNoun, (whole, article = "", word?: Exclude<keyof Nouns, "weight">) =>
    word ? (/^[aeio]/.test(nouns[word]) ? article.replace(" ", "n ") : article) + nouns[word] : whole,
  );
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
