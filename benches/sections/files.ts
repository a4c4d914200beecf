// How long the engine takes to load long tables in Chromium, and to refuse files past its limits.
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildVariant } from "../../scripts/lib/engine.js";
import { serve } from "../../scripts/lib/static-host.js";
import type { Bench } from "../bench.ts";
import { figure, megabytes, table } from "../report.ts";

const lines = (header: string, count: number, line: (row: number) => string) =>
  `${header}\n${Array.from({ length: count }, (_, row) => line(row)).join("\n")}\n`;

const scatter = (row: number, range: number) => (Math.imul(row, 0x9e3779b1) >>> 0) % range;

/** Ten rows a site and five a customer, in no order. */
const distances = (count: number) =>
  lines("site,customer,distance,demand", count, (row) => {
    const customer = scatter(row, count / 5);
    return `Site ${row % (count / 10)},Customer ${customer},${scatter(row + 1, 900_000) / 100},${1 + (customer % 97)}`;
  });

const points = () => lines("lon,lat", 100_000, (row) => `${scatter(row, 9973) / 1e4},${scatter(row, 9967) / 1e4}`);

const FILES: [title: string, text: () => string, options: Record<string, number>][] = [
  ["250,000 rows", () => distances(250_000), { radius: 5000 }],
  ["1,000,000 rows", () => distances(1_000_000), { radius: 5000 }],
  ["1,000,000 rows as a p-median", () => distances(1_000_000), {}],
  ["1,000,000 rows with decimal commas", () => distances(1_000_000).replaceAll(",", ";").replaceAll(".", ","), {}],
  ["4,000,000 rows", () => distances(4_000_000), { radius: 5000 }],
  ["100,000 points, 500 m radius", points, { radius: 500 }],
  ["100,000 points as a p-median", points, {}],
  ["21,000,000 rows", () => "a,b\n".repeat(21_000_000), {}],
];

/** Inside a new page: from the file's bytes to a problem that can be solved. */
const LOAD = `async (options) => {
  const engine = await import("./engine/submax.js");
  const { memory } = await engine.default();
  const bytes = new Uint8Array(await (await fetch("table.csv")).arrayBuffer());
  const started = performance.now();
  const importer = new engine.Importer();
  importer.add("table.csv", bytes);
  const { summary } = importer.preview(options, () => {});
  return { seconds: (performance.now() - started) / 1000, size: bytes.length, peak: memory.buffer.byteLength, summary };
}`;

interface Load {
  seconds: number;
  size: number;
  peak: number;
  summary: { items: number } | null;
}

export async function files(bench: Bench) {
  cpSync(await buildVariant("single"), join(bench.scratch, "engine"), { recursive: true });
  writeFileSync(join(bench.scratch, "index.html"), "<!doctype html>");
  const host = await serve(bench.scratch);
  const row = table("Loading files in Chromium", ["File", "MB", "Items", "Seconds", "Engine's memory, MB"]);
  try {
    for (const [title, text, options] of FILES) {
      writeFileSync(join(bench.scratch, "table.csv"), text());
      const page = await (await bench.browser()).newPage();
      await page.goto(host.url);
      const { seconds, size, peak, summary } = await page.evaluate<Load>(`(${LOAD})(${JSON.stringify(options)})`);
      row(title, megabytes(size), summary ? figure(summary.items) : "refused", figure(seconds, 2), megabytes(peak));
      await page.close();
    }
  } finally {
    host.close();
  }
}
