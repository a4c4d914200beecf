// Figures as Markdown.
import type { Run } from "./measure.ts";

/** A ratio of two times. Where a time limit cut one of them short, it is only a bound. */
export interface Ratio {
  value: number;
  bound: "" | "> " | "< ";
}

const isCut = (run: Run) => run.status === "stopped";

export const figure = (value: number, digits = 3) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: digits });

export const time = (run: Run | undefined) => (run ? `${isCut(run) ? "> " : ""}${figure(run.seconds)}` : "–");

export const megabytes = (bytes: number | undefined) => (bytes === undefined ? "–" : figure(bytes / 1e6));

/** Nothing where either does not apply, or neither finished. */
export function ratio(over: Run | undefined, under: Run | undefined): Ratio | undefined {
  if (!over || !under || (isCut(over) && isCut(under))) return undefined;
  const bound = isCut(over) ? "> " : isCut(under) ? "< " : "";
  return { value: over.seconds / under.seconds, bound };
}

export const times = (it: Ratio | undefined) => (it ? `${it.bound}${figure(it.value)}×` : "–");

/** A mean over bounds is a bound too; over bounds of both kinds it says nothing. */
export function geometricMean(ratios: (Ratio | undefined)[]): Ratio | undefined {
  const known = ratios.filter((it) => it !== undefined);
  const bounds = [...new Set(known.map((it) => it.bound).filter(Boolean))];
  if (known.length === 0 || bounds.length > 1) return undefined;
  const logs = known.reduce((sum, it) => sum + Math.log(it.value), 0);
  return { value: Math.exp(logs / known.length), bound: bounds[0] ?? "" };
}

/** The least, the geometric mean and the greatest, in a sentence. */
export function spread(ratios: (Ratio | undefined)[]) {
  const sorted = ratios.filter((it) => it !== undefined).toSorted((a, b) => a.value - b.value);
  const range = `from ${times(sorted[0])} to ${times(sorted.at(-1))}`;
  return `geometric mean ${times(geometricMean(sorted))} over ${sorted.length} cases, ${range}`;
}

/** Prints a table's head, and returns the function that prints a row: a long run shows its rows as they come. */
export function table(title: string, columns: string[]) {
  const row = (...cells: (string | number)[]) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n### ${title}\n`);
  row(...columns);
  console.log(`|---|${"--:|".repeat(columns.length - 1)}`);
  return row;
}

export const note = (text: string) => console.log(`\n${text}`);
