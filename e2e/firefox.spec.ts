// The main job in a stock Firefox. Playwright drives only its own patched build, so this goes through Puppeteer.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { type ElementHandle, launch } from "puppeteer-core";
import { findFirefox } from "../scripts/lib/browsers.js";
import { ROOT } from "../scripts/lib/run.js";
import { serve } from "../scripts/lib/static-host.js";
import { AT_REST, THREE_SENSORS } from "./helpers";
import { suspendDeadlines } from "./races";

test("in Firefox, on a host without headers, a file is solved on two threads, and again offline", async () => {
  const executablePath = findFirefox();
  test.skip(!executablePath, "Firefox is not installed");
  const file = test.info().outputPath("sensors.json");
  writeFileSync(file, JSON.stringify(THREE_SENSORS));
  const host = await serve(join(ROOT, "dist"), { base: "/course/" });
  const browser = await launch({ browser: "firefox", executablePath, timeout: 0 });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(0);
    await page.evaluateOnNewDocument(suspendDeadlines);
    // While the page reloads there is nothing to ask.
    const text = () => page.evaluate(() => document.body.textContent).catch(() => "");
    const shows = (wanted: RegExp) => expect.poll(text).toMatch(wanted);
    const open = (url: string) => page.evaluate((to) => void setTimeout(() => location.assign(to)), url);
    async function solve() {
      await page.waitForSelector(AT_REST);
      await page.locator("::-p-xpath(//button[normalize-space()='Solve'])").click();
      // Until the run has ended, the figures are those of the run before.
      await page.waitForSelector(AT_REST);
      await shows(/Proven optimal/);
    }

    await open(host.url);
    await shows(/It now works offline too/);
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
    await ((await page.$("input[type=file]")) as ElementHandle<HTMLInputElement>).uploadFile(file);
    await shows(/three sensors/);
    await solve();
    await shows(/north.*roof/);

    host.close();
    await page.evaluate(() => document.body.replaceChildren());
    await open(`${host.url}?again`);
    await shows(/three sensors/);
    await page.select("::-p-xpath(//select[@id=//label[normalize-space()='Threads']/@for])", "2");
    await solve();
    await shows(/Ran on\s*2 threads/);
  } finally {
    await browser.close();
    host.close();
  }
});
