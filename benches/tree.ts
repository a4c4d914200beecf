// `npx tsx benches/tree.ts`, after `npm run build`: how smoothly the step-through view draws a large tree.
import { chromium, type Page } from "@playwright/test";
import { preview } from "vite";
import { CHROMIUM_FLAGS, findChromium } from "../scripts/lib/browsers.js";

const FRAMES = 120;
const NODES = 10_000;

type Motion = "step" | "scrub" | "zoom" | "pan";

/** The frames a second, and the 95th percentile of a frame's time, while one thing changes in every frame. */
async function measure(page: Page, motion: Motion): Promise<string> {
  const stamps = await page.evaluate(
    async ([motion, frames]) => {
      const slider = document.querySelector(".scrubber input") as HTMLInputElement;
      const canvas = document.querySelector(".tree canvas") as HTMLCanvasElement;
      const { x, y, width } = canvas.getBoundingClientRect();
      const start = slider.valueAsNumber;
      const stamps: number[] = [];
      for (let frame = 0; frame <= frames; frame++) {
        stamps.push(await new Promise<number>(requestAnimationFrame));
        if (motion === "step" || motion === "scrub") {
          slider.valueAsNumber = start - (frames - frame) * (motion === "step" ? 1 : 20);
          slider.dispatchEvent(new Event("input", { bubbles: true }));
        } else {
          const turn = motion === "pan" ? { deltaX: 10 } : { deltaY: -1, ctrlKey: true };
          canvas.dispatchEvent(new WheelEvent("wheel", { ...turn, clientX: x + width / 4, clientY: y + 100 }));
        }
      }
      return stamps;
    },
    [motion, FRAMES] as const,
  );
  const times = stamps.slice(1).map((stamp, index) => stamp - stamps[index]);
  const slow = times.sort((a, b) => a - b)[Math.floor(0.95 * FRAMES)];
  return `${((1000 * FRAMES) / (stamps[FRAMES] - stamps[0])).toFixed(0)} (${slow.toFixed(0)} ms)`;
}

async function nodesShown(page: Page): Promise<number> {
  return Number((await page.getByRole("application").getAttribute("aria-label"))?.replace(/\D/g, ""));
}

/** Moves to the last step with at most `nodes` nodes. */
async function seek(page: Page, nodes: number): Promise<void> {
  const slider = page.getByLabel("Position in the search");
  let [low, high] = [0, Number(await slider.getAttribute("max"))];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    await slider.fill(String(middle));
    if ((await nodesShown(page)) <= nodes) low = middle;
    else high = middle - 1;
  }
  await slider.fill(String(low));
}

const server = await preview({ logLevel: "silent" });
const browser = await chromium.launch({ executablePath: findChromium(), args: CHROMIUM_FLAGS });
try {
  const page = await browser.newPage({ viewport: { width: 1440, height: 1200 }, serviceWorkers: "block" });
  await page.goto(server.resolvedUrls?.local[0] ?? "");
  await page.locator("main[data-state=idle]").waitFor();
  await page.getByRole("button", { name: "Generate…" }).click();
  await page.getByLabel("Family").selectOption("hard-cov");
  await page.getByRole("button", { name: "Generate", exact: true }).click();
  await page.getByRole("link", { name: "Step through", exact: true }).click();
  console.log(
    `Chromium ${browser.version()}\n\n| Solver | Nodes | Step | Scrub | Zoom | Pan |\n|---|---|---|---|---|---|`,
  );
  for (const solver of ["bnb", "bfs-mod"]) {
    await page.getByLabel("Solver", { exact: true }).selectOption(solver);
    await page.locator(`.pane[data-solver="${solver}"]`).waitFor();
    for (const nodes of [NODES, Number.POSITIVE_INFINITY]) {
      await page.getByRole("button", { name: "Fit", exact: true }).click();
      await seek(page, nodes);
      const cells = [`\`${solver}\``, (await nodesShown(page)).toLocaleString("en-US")];
      for (const motion of ["step", "scrub", "zoom", "pan"] as const) cells.push(await measure(page, motion));
      console.log(`| ${cells.join(" | ")} |`);
    }
  }
} finally {
  await browser.close();
  await server.close();
}
