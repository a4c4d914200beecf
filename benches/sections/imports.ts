// How long the built page takes to import a long table, and how much memory that needs.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser } from "@playwright/test";
import type { Bench } from "../bench.ts";
import { figure, megabytes, table } from "../report.ts";
import { launchChromium } from "../runners/chromium.ts";

const TABLES = [
  { rows: 250_000, third: "weight" },
  { rows: 500_000, third: "weight" },
  { rows: 1_000_000, third: "weight" },
  { rows: 1_000_000, third: "benefit" },
];

/** Each target has ten rows and each item a hundred, in no order, and no pair repeats. */
function writeTable(file: string, rows: number, third: string) {
  const lines = Array.from({ length: rows }, (_, line) => {
    const row = (line * 7919) % rows;
    const target = Math.floor(row / 10);
    const item = (target * 31 + (row % 10) * 101) % (rows / 100);
    return `Site ${item},Customer ${target},${1 + ((third === "weight" ? target : row) % 977) / 4}\n`;
  });
  writeFileSync(file, `item,target,${third}\n${lines.join("")}`);
}

/** The resident bytes of the page's process, which holds its workers too. Only Linux tells them. */
async function memoryOf(browser: Browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const renderers = processInfo.filter(({ type }) => type === "renderer");
  const [busiest] = renderers.toSorted((a, b) => b.cpuTime - a.cpuTime);
  return (field: "VmRSS" | "VmHWM" | "RssFile") => {
    if (process.platform !== "linux") return Number.NaN;
    const status = readFileSync(`/proc/${busiest.id}/status`, "utf8");
    return 1024 * Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]);
  };
}

/** In a browser of its own, so that the peak is this import's. */
async function trial(url: string, file: string) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(url);
    await page.locator("main[data-state=idle]").waitFor();
    const memory = await memoryOf(browser);
    const [before, program] = [memory("VmRSS"), memory("RssFile")];
    // A locator would look only every half second.
    const until = (selector: string) => page.waitForFunction((it) => document.querySelector(it) !== null, selector);
    const start = performance.now();
    await page.getByLabel("Open file").setInputFiles(file);
    await until("dialog .stats");
    const previewed = performance.now();
    await page.getByRole("button", { name: "Use this data" }).dispatchEvent("click");
    await until("body:not(:has(dialog[open])) main[data-state=idle]");
    const opened = performance.now();
    await until(".picture[aria-busy=false]");
    const [preview, whole] = [previewed, opened].map((time) => (time - start) / 1000);
    const peak = memory("VmHWM");
    return { preview, whole, bytes: [peak - before, peak - program, peak] };
  } finally {
    await browser.close();
  }
}

export async function timeImports(url: string, scratch: string, repeats: number) {
  const columns = [
    "Rows",
    "Third column",
    "File, MB",
    "To the preview, s",
    "To the open problem, s",
    "MB added",
    "Peak MB, less Chromium's code",
    "Peak MB",
  ];
  const row = table("A long table imported in the built page", columns);
  for (const { rows, third } of TABLES) {
    const file = join(scratch, "long.csv");
    writeTable(file, rows, third);
    const trials: Awaited<ReturnType<typeof trial>>[] = [];
    for (let index = 0; index < repeats; index++) trials.push(await trial(url, file));
    const { preview, whole } = trials.toSorted((a, b) => a.whole - b.whole)[repeats >> 1];
    const most = [0, 1, 2].map((at) => Math.max(...trials.map(({ bytes }) => bytes[at])) || undefined);
    const times = [preview, whole].map((seconds) => figure(seconds, 2));
    row(figure(rows), third, megabytes(statSync(file).size), ...times, ...most.map(megabytes));
  }
}

export async function imports(bench: Bench) {
  await timeImports(await bench.site(), bench.scratch, bench.settings.repeats);
}
