// Problems of real size in the built page: from Solve to the answer, the map's frames meanwhile, and Stop.
import type { Page } from "@playwright/test";
import type { Bench } from "../bench.ts";
import type { Case } from "../measure.ts";
import { figure, note, table } from "../report.ts";
import { TOWNS, townsCase } from "./field.ts";

/** Without --case. */
const USUAL = ["germany-5000-median-20", "usa-1000-median-100"];
const AT_REST = "body:not(:has([aria-busy=true])) main[data-state=idle]";

/** Inside the page: presses Solve, and Stop after so long. Drags the map in each frame meanwhile if asked to. */
const TRIAL = `async (searchMs, drags) => {
  const button = (name) => [...document.querySelectorAll("button")].find((it) => it.textContent === name);
  const pause = () => new Promise(drags ? requestAnimationFrame : (done) => setTimeout(done, 10));
  const map = document.querySelector(".picture-stage > svg");
  const { x, y } = map.getBoundingClientRect();
  const point = (type, shift) =>
    map.dispatchEvent(new PointerEvent(type, { bubbles: true, clientX: x + 150 + shift, clientY: y + 100 }));
  const started = performance.now();
  button("Solve").click();
  if (drags) point("pointerdown", 0);
  const frames = [];
  do {
    const before = performance.now();
    if (drags) point("pointermove", 10 + (frames.length % 100));
    await pause();
    frames.push(performance.now() - before);
  } while (button("Download result").disabled && performance.now() - started < searchMs);
  if (drags) point("pointerup", 0);
  const [pressed, isRunning] = [performance.now(), !button("Stop").disabled];
  button("Stop").click();
  while (button("Solve").disabled) await new Promise((done) => setTimeout(done));
  return { seconds: (pressed - started) / 1000, stop: isRunning ? performance.now() - pressed : undefined, frames };
}`;

async function trial(page: Page, searchMs: number, drags = false) {
  await page.locator(AT_REST).waitFor({ timeout: 120_000 });
  return page.evaluate<{ seconds: number; stop?: number; frames: number[] }>(`(${TRIAL})(${searchMs}, ${drags})`);
}

async function measure(page: Page, { name, file }: Case, alpha: number, seconds: number): Promise<string[]> {
  await page.getByLabel("Open file").setInputFiles(file);
  await page.getByLabel("Guarantee α").fill(String(alpha));
  await page.getByLabel("Threads", { exact: true }).selectOption("2");
  const whole = await trial(page, 1000 * seconds);
  const verdict = await page.locator(".solve-verdict h2").innerText();
  await page.getByRole("button", { name: "Zoom in" }).click();
  const frames = (await trial(page, 3000, true)).frames.toSorted((a, b) => a - b);
  const stops: number[] = [];
  for (const searchMs of [100, 430, 1070, 2900]) stops.push(...[(await trial(page, searchMs)).stop ?? []].flat());
  const [median, slow] = [0.5, 0.95].map((share) => figure(frames[Math.floor(share * frames.length)], 2));
  const stop = stops.length > 0 ? figure(Math.max(...stops), 2) : "–";
  return [`\`${name}\``, String(alpha), figure(whole.seconds), verdict, `${median} (${slow})`, stop];
}

export async function fieldPage(bench: Bench) {
  const { only, timeLimit } = bench.settings;
  const cases = (await bench.fieldCases()).filter(({ name }) => only.length > 0 || USUAL.includes(name));
  const towns = await townsCase(bench);
  if (cases.length === 0 && !towns) return note("Skipped `field-page`: it needs a case of --field, or --towns FILE.");
  const page = await (await bench.browser()).newPage({
    serviceWorkers: "block",
    viewport: { width: 1440, height: 1600 },
  });
  try {
    await page.goto(await bench.site());
    await page.locator(AT_REST).waitFor();
    const columns = ["Case", "α", "Solve to answer, s", "Verdict", "Frame while dragged, ms (95%)", "Slowest Stop, ms"];
    const row = table("Real size in the built page, two threads", columns);
    for (const instance of cases) row(...(await measure(page, instance, 1, timeLimit)));
    if (towns) row(...(await measure(page, towns, 0.99, TOWNS.seconds)));
  } finally {
    await page.close();
  }
}
