import { defineConfig } from "@playwright/test";
import { CHROMIUM_FLAGS, findChromium } from "./scripts/lib/browsers.js";

/**
 * Even headless, Chromium starts two spare processes for each test: one for the address bar's pop-ups, and one for a
 * next tab. This list takes the place of Playwright's own, so the second line repeats what matters from that.
 */
const FEATURES_OFF = [
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,SpareRendererForSitePerProcess",
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding",
  "ThirdPartyStoragePartitioning,AvoidCorsURLLoaderRestartOnRedirect,LensOverlay,MediaRouter,OptimizationHints",
  "NetworkTimeServiceQuerying,AimEnabled,PreconnectToSearch",
];

export default defineConfig({
  testDir: "e2e",
  forbidOnly: Boolean(process.env.CI),
  fullyParallel: true,
  workers: 2,
  // These only end a hang: no test checks a speed, so a slow machine must not reach them.
  timeout: 240_000,
  expect: { timeout: 90_000 },
  reporter: "list",
  use: {
    baseURL: process.env.SUBMAX_SITE,
    // The hosting tests allow it again; elsewhere it would only fill a cache for each test.
    serviceWorkers: "block",
    launchOptions: {
      executablePath: findChromium(),
      args: [...CHROMIUM_FLAGS, "--disable-gpu", `--disable-features=${FEATURES_OFF.join()}`],
    },
  },
  webServer: {
    // On any free port. Playwright hands the address to the tests in the variable that the pattern names.
    command: "vite build --logLevel warn && vite preview --port 0",
    wait: { stdout: /(?<submax_site>http:\/\/localhost:\d+\/)/ },
    env: { NO_COLOR: "1", FORCE_COLOR: "0" },
    timeout: 300_000,
  },
});
